using System.Runtime.InteropServices;
using SetupScheduling.Constraints;

namespace SetupScheduling.Tests.Constraints;

public class MissingNativesTests
{
    [Theory]
    [InlineData(true, Architecture.Arm64, "no build for Windows on Arm", false)]
    [InlineData(true, Architecture.X86, "x64 or Arm64", false)]
    [InlineData(true, Architecture.X64, "Visual C++", true)]
    [InlineData(false, Architecture.Arm64, "glibc", true)]
    public void Only_a_package_that_exists_is_advised(bool isWindows, Architecture process, string words, bool exists)
    {
        var advice = MissingNatives.Advice(isWindows, process);
        Assert.Contains(words, advice, StringComparison.Ordinal);
        Assert.Contains("--engine dds", advice, StringComparison.Ordinal);
        Assert.Equal(exists, advice.Contains("deploy", StringComparison.Ordinal));
    }
}
