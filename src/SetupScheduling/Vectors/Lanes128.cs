using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SetupScheduling.Vectors;

/// <summary>
/// 128-bit lanes. The runtime's own interface over all widths is not public, so each width is spelt out.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes128<T>(Vector128<T> value) : ILanes<Lanes128<T>, T>
{
    private readonly Vector128<T> _value = value;

    public static int Count { [MethodImpl(AggressiveInlining)] get => Vector128<T>.Count; }

    public static Lanes128<T> Indices { [MethodImpl(AggressiveInlining)] get => new(Vector128<T>.Indices); }

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left._value | right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> All(T value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Load(T[] source, int index) => new(Vector128.LoadUnsafe(ref source.At(index)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes128<T> value, T[] target, int index) =>
        value._value.StoreUnsafe(ref target.At(index));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Max(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> Less(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.LessThan(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static ulong LessBits(Lanes128<T> left, Lanes128<T> right) =>
        Vector128.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes128<T> SelectWhereEqual(
        Lanes128<T> left, Lanes128<T> right, Lanes128<T> whenEqual, Lanes128<T> otherwise)
    {
        var isEqual = Vector128.Equals(left._value, right._value);
        return new(Vector128.ConditionalSelect(isEqual, whenEqual._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes128<T> value) => Vector128.Sum(value._value);
}
