using PopSim.Engine;

namespace PopSim.Artifacts;

/// <summary>
/// The distribution of an outcome given features, listed from most to least important. Each group is shrunk towards the group
/// that ignores its last feature: with n observations its own shares count n / (n + strength). The first feature is never
/// ignored once it has been seen, so it can carry hard rules.
/// </summary>
/// <param name="outcomes">Outcomes run from 0 to this, exclusive.</param>
/// <param name="strength">The number of observations at which a group and its parent count equally.</param>
internal sealed class ChoiceTree(int outcomes, double strength = 20)
{
    private readonly Node root = new(outcomes);

    public void Observe(int outcome, double weight, params ReadOnlySpan<int> features)
    {
        var node = root;
        node.Add(outcome, weight);
        foreach (var feature in features)
        {
            node.Children ??= [];
            node = node.Children.TryGetValue(feature, out var child) ? child : node.Children[feature] = new Node(outcomes);
            node.Add(outcome, weight);
        }
    }

    public int Draw(ref Draws draws, params ReadOnlySpan<int> features)
    {
        // Walking down and letting each group take over with its own share is the same as mixing them from the bottom up.
        var (node, chosen) = (root, root);
        for (var depth = 0; depth < features.Length && node.Children?.GetValueOrDefault(features[depth]) is { } child; depth++)
        {
            node = child;
            chosen = depth == 0 || draws.Chance(node.Count / (node.Count + strength)) ? node : chosen;
        }

        return draws.Pick(chosen.Weights);
    }

    private sealed class Node(int outcomes)
    {
        public double[] Weights { get; } = new double[outcomes];

        public int Count { get; private set; }

        public Dictionary<int, Node>? Children { get; set; }

        public void Add(int outcome, double weight)
        {
            Weights[outcome] += weight;
            Count++;
        }
    }
}
