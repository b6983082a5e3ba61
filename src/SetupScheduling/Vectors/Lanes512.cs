using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace SetupScheduling.Vectors;

/// <summary>
/// 512-bit lanes. The runtime's own interface over all widths is not public, so each width is spelt out.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Lanes512<T>(Vector512<T> value) : ILanes<Lanes512<T>, T>
{
    private readonly Vector512<T> _value = value;

    public static int Count { [MethodImpl(AggressiveInlining)] get => Vector512<T>.Count; }

    public static Lanes512<T> Indices { [MethodImpl(AggressiveInlining)] get => new(Vector512<T>.Indices); }

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._value + right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._value - right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._value * right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left._value & right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left._value | right._value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> All(T value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Load(T[] source, int index) => new(Vector512.LoadUnsafe(ref source.At(index)));

    [MethodImpl(AggressiveInlining)]
    public static void Store(Lanes512<T> value, T[] target, int index) =>
        value._value.StoreUnsafe(ref target.At(index));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Min(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Max(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Max(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> Less(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.LessThan(left._value, right._value));

    [MethodImpl(AggressiveInlining)]
    public static ulong LessBits(Lanes512<T> left, Lanes512<T> right) =>
        Vector512.LessThan(left._value, right._value).ExtractMostSignificantBits();

    [MethodImpl(AggressiveInlining)]
    public static Lanes512<T> SelectWhereEqual(
        Lanes512<T> left, Lanes512<T> right, Lanes512<T> whenEqual, Lanes512<T> otherwise)
    {
        var isEqual = Vector512.Equals(left._value, right._value);
        return new(Vector512.ConditionalSelect(isEqual, whenEqual._value, otherwise._value));
    }

    [MethodImpl(AggressiveInlining)]
    public static T Sum(Lanes512<T> value) => Vector512.Sum(value._value);
}
