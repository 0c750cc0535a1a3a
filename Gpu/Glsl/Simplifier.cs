namespace Raster.Gpu;

/// <summary>Makes scalar nodes: folds constants, drops identities, and recognises what GLSL has a function for.</summary>
/// <remarks>A constant mask is 0 or 1. Every use of one is folded away, so none reaches the shader.</remarks>
internal sealed class Simplifier(Graph graph)
{
    public Node Apply(Op op, params Node[] operands)
    {
        (Node first, Node last) = (operands[0], operands[^1]);
        if (first.IsConstant && last.IsConstant && Evaluate(op, first.Constant, last.Constant) is { } value)
            return graph.Constant(value);
        return (op == Op.Select ? Select(first, operands[1], last) : Rewrite(op, first, last)) ?? graph.Make(op, operands);
    }

    /// <summary>The sum of three products as a dot product, or null if it is no such sum.</summary>
    public Node? Dot(Node firstTwo, Node third)
    {
        if (firstTwo is not { Op: Op.Add, Operands: [{ Op: Op.Multiply } x, { Op: Op.Multiply } y] } || third.Op != Op.Multiply)
            return null;
        return graph.Make(Op.Dot, Side(0), Side(1));

        Node Side(int i) => graph.Pack(x.Operands[i], y.Operands[i], third.Operands[i]);
    }

    private static float? Evaluate(Op op, Lanes1 a, Lanes1 b) => op switch
    {
        Op.Negate => (-a).Value,
        Op.Abs => Lanes1.Abs(a).Value,
        Op.Sqrt => Lanes1.Sqrt(a).Value,
        Op.Floor => Lanes1.Floor(a).Value,
        Op.Round => Lanes1.Round(a).Value,
        Op.Exp2 => Lanes1.Exp2(a).Value,
        Op.Log2 => Lanes1.Log2(a).Value,
        Op.Sin => Lanes1.Sin(a).Value,
        Op.Cos => Lanes1.Cos(a).Value,
        Op.DerivativeX or Op.DerivativeY => 0,
        Op.Add => (a + b).Value,
        Op.Subtract => (a - b).Value,
        Op.Multiply => (a * b).Value,
        Op.Divide => (a / b).Value,
        Op.Min => Lanes1.Min(a, b).Value,
        Op.Max => Lanes1.Max(a, b).Value,
        Op.Less => Truth(a.Value < b.Value),
        Op.LessOrEqual => Truth(a.Value <= b.Value),
        Op.Greater => Truth(a.Value > b.Value),
        Op.GreaterOrEqual => Truth(a.Value >= b.Value),
        Op.Not => Truth(a.Value == 0),
        _ => null,
    };

    private static float Truth(bool holds) => holds ? 1 : 0;

    private Node? Rewrite(Op op, Node a, Node b) => op switch
    {
        Op.Add when a.Is(0) => b,
        Op.Add or Op.Subtract when b.Is(0) => a,
        Op.Subtract when a.Is(0) => Apply(Op.Negate, b),
        Op.Multiply or Op.And when a.Is(0) || b.Is(1) => a,
        Op.Multiply or Op.And when b.Is(0) || a.Is(1) => b,
        Op.Multiply when b.Is(-1) => Apply(Op.Negate, a),
        Op.Divide when b.Is(1) => a,
        Op.Or when a.Is(1) || b.Is(0) => a,
        Op.Or when b.Is(1) || a.Is(0) => b,
        Op.Negate or Op.Not when a.Op == op => a.Operands[0],

        Op.Min when a.Op == Op.Max && a.Operands[1].IsConstant && b.IsConstant && a.Operands[1].Constant <= b.Constant =>
            graph.Make(Op.Clamp, a.Operands[0], a.Operands[1], b),
        Op.Subtract when b.Op == Op.Floor && b.Operands[0] == a => graph.Make(Op.Fract, a),
        Op.Sqrt when a.Op == Op.Dot && a.Operands[0] == a.Operands[1] => graph.Make(Op.Length, a.Operands[0]),
        // A row of a matrix, applied to a point.
        Op.Add when a is { Op: Op.Dot, Operands: [{ Width: 3 } row, var point] } && b is { Op: Op.Swizzle, Text: "w" }
            && row.Operands[0] == graph.Component(b.Operands[0], 0) =>
            graph.Make(Op.Dot, graph.Pack([.. row.Operands, b]), graph.Pack([.. point.Operands, graph.Constant(1)])),
        Op.Add when b is { Op: Op.Multiply, Operands: [{ Op: Op.Subtract } rise, var share] } && rise.Operands[1] == a =>
            graph.Make(Op.Mix, a, rise.Operands[0], share),
        _ => null,
    };

    private Node? Select(Node mask, Node whereTrue, Node whereFalse)
    {
        if (mask.IsConstant || whereTrue == whereFalse)
            return mask.Is(0) ? whereFalse : whereTrue;
        return whereTrue.IsMask || whereFalse.IsMask
            ? Apply(Op.Or, Apply(Op.And, mask, whereTrue), Apply(Op.And, Apply(Op.Not, mask), whereFalse))
            : null;
    }
}
