namespace Raster.Verification;

/// <summary>
/// Finds what went wrong by making mistakes on purpose, and keeping those whose picture matches the failed image. It sees pixels
/// and the scene, and nothing else.
/// </summary>
internal static class Detective
{
    /// <summary>A cause is named only if it does away with this share of the error.</summary>
    private const double Convincing = 0.85;

    /// <summary>Each of two mistakes made together must do away with this share.</summary>
    private const double Substantial = 0.1;

    /// <summary>A rival this close to the best cannot be ruled out.</summary>
    private const double AsGood = 0.02;

    private const int MostCauses = 3;

    /// <summary>With no scene, only mistakes in handling the finished picture can be tried.</summary>
    public static List<Cause> Investigate(Evidence evidence) =>
        Investigate(evidence, retake => retake.Retouch?.Invoke(evidence.Reference) ?? evidence.Reference, PictureSuspects.Of);

    public static List<Cause> Investigate(Evidence evidence, Retakes retakes, IReadOnlyList<AffectedSurface> surfaces) =>
        Investigate(evidence, retakes.Draw, inquiry =>
        [
            .. PictureSuspects.Of(inquiry),
            .. ObjectSuspects.Of(inquiry, retakes.Plan, surfaces),
            .. LightSuspects.Of(inquiry, retakes.Plan),
            .. ShadowSuspects.Of(inquiry, retakes.Plan),
            .. SettingSuspects.Of(inquiry, retakes.Settings, retakes.Plan),
            .. MaterialSuspects.Of(retakes.Plan, surfaces),
        ]);

    private static List<Cause> Investigate(
        Evidence evidence, Func<Retake, RenderedImage> draw, Func<Inquiry, IEnumerable<Suspect>> suspects)
    {
        List<Lead> leads = Follow(Retake.Unchanged);
        if (leads is not [Lead best, ..] || best.Cause.Explained < Substantial)
            return [];
        if (best.Cause.Explained >= Convincing)
        {
            return
            [
                .. leads.Where(lead => lead.Cause.Explained >= Convincing && lead.Score >= best.Score - AsGood)
                    .Select(lead => lead.Cause).DistinctBy(cause => cause.Kind).Take(MostCauses),
            ];
        }

        // Two vague fits can be made to match much, so a pair must leave half as much unexplained as one cause may.
        if (Follow(best.Retake) is not [Lead second, ..] || second.Cause.Explained < (1 + Convincing) / 2)
            return [];
        double added = second.Cause.Explained - best.Cause.Explained;
        return added < Substantial
            ? []
            : [best.Cause, second.Cause with { Description = $"and {second.Cause.Description}", Explained = added }];

        List<Lead> Follow(Retake found)
        {
            Inquiry inquiry = new(evidence, draw, found);
            IEnumerable<Lead?> tried = suspects(inquiry).Select(suspect => Try(inquiry, suspect));
            return [.. tried.OfType<Lead>().OrderByDescending(lead => lead.Score)];
        }
    }

    private static Lead? Try(Inquiry inquiry, Suspect suspect)
    {
        double[] values = suspect.Unknowns.Length == 0
            ? []
            : LeastSquares.Fit(suspect.Unknowns, trial => inquiry.Evidence.Residuals(inquiry.Draw(suspect.Commit(trial))));
        if (suspect.Describe(values) is not { } description)
            return null;
        Retake retake = suspect.Commit(values);
        double explained = inquiry.Evidence.Explained(inquiry.Draw(retake));
        return new(new(suspect.Kind, description, explained), retake, explained - suspect.Handicap);
    }

    private sealed record Lead(Cause Cause, Retake Retake, double Score);
}
