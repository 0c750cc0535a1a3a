using Raster.Lanes;

namespace Raster.Tests.Lanes;

/// <summary>One double, with exact elementary functions: what a formula would give without the rounding of floats.</summary>
internal readonly record struct DoubleLane(double Value) : ILanes<DoubleLane>
{
    private bool IsSet => Value != 0;

    public static implicit operator DoubleLane(float constant) => new(constant);

    public static DoubleLane operator +(DoubleLane a, DoubleLane b) => new(a.Value + b.Value);
    public static DoubleLane operator -(DoubleLane a, DoubleLane b) => new(a.Value - b.Value);
    public static DoubleLane operator *(DoubleLane a, DoubleLane b) => new(a.Value * b.Value);
    public static DoubleLane operator /(DoubleLane a, DoubleLane b) => new(a.Value / b.Value);
    public static DoubleLane operator -(DoubleLane a) => new(-a.Value);
    public static DoubleLane operator <(DoubleLane a, DoubleLane b) => Mask(a.Value < b.Value);
    public static DoubleLane operator >(DoubleLane a, DoubleLane b) => Mask(a.Value > b.Value);
    public static DoubleLane operator <=(DoubleLane a, DoubleLane b) => Mask(a.Value <= b.Value);
    public static DoubleLane operator >=(DoubleLane a, DoubleLane b) => Mask(a.Value >= b.Value);
    public static DoubleLane operator &(DoubleLane a, DoubleLane b) => Mask(a.IsSet && b.IsSet);
    public static DoubleLane operator |(DoubleLane a, DoubleLane b) => Mask(a.IsSet || b.IsSet);
    public static DoubleLane operator !(DoubleLane mask) => Mask(!mask.IsSet);

    public static DoubleLane Uniform(float value, string name) => value;
    public static DoubleLane Select(DoubleLane mask, DoubleLane whereTrue, DoubleLane whereFalse) =>
        mask.IsSet ? whereTrue : whereFalse;
    public static DoubleLane Keep(DoubleLane mask, DoubleLane value) => mask.IsSet ? value : default;
    public static bool None(DoubleLane mask) => !mask.IsSet;
    public static DoubleLane Min(DoubleLane a, DoubleLane b) => a.Value < b.Value ? a : b;
    public static DoubleLane Max(DoubleLane a, DoubleLane b) => a.Value > b.Value ? a : b;
    public static DoubleLane Abs(DoubleLane x) => new(Math.Abs(x.Value));
    public static DoubleLane Sqrt(DoubleLane x) => new(Math.Sqrt(x.Value));
    public static DoubleLane Floor(DoubleLane x) => new(Math.Floor(x.Value));
    public static DoubleLane Round(DoubleLane x) => new(Math.Round(x.Value));
    public static DoubleLane Exp2(DoubleLane x) => new(double.Exp2(x.Value));
    public static DoubleLane Log2(DoubleLane x) => new(Math.Log2(x.Value));
    public static DoubleLane Sin(DoubleLane radians) => new(Math.Sin(radians.Value));
    public static DoubleLane Cos(DoubleLane radians) => new(Math.Cos(radians.Value));

    private static DoubleLane Mask(bool isSet) => new(isSet ? 1 : 0);
}
