using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SetupScheduling.Vectors;

/// <summary>
/// 256-bit lanes. The runtime's own interface over all widths is not public, so each width is spelt out.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes256<T>(Vector256<T> value) : ILanes<Lanes256<T>, T>
{
    private readonly Vector256<T> _value = value;

    public static int Count { [MethodImpl(AggressiveInlining)] get => Vector256<T>.Count; }

    public static Lanes256<T> Indices { [MethodImpl(AggressiveInlining)] get => new(Vector256<T>.Indices); }

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left._value | right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> All(T value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Load(T[] source, int index) => new(Vector256.LoadUnsafe(ref source.At(index)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes256<T> value, T[] target, int index) =>
        value._value.StoreUnsafe(ref target.At(index));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Max(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Max(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> Less(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.LessThan(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static ulong LessBits(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes256<T> SelectWhereEqual(
        Lanes256<T> left, Lanes256<T> right, Lanes256<T> whenEqual, Lanes256<T> otherwise)
    {
        var isEqual = Vector256.Equals(left._value, right._value);
        return new(Vector256.ConditionalSelect(isEqual, whenEqual._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes256<T> value) => Vector256.Sum(value._value);
}
