namespace CdnTools.Core.Providers;

/// <summary>What all the connections of one command share.</summary>
/// <param name="RequestTimeout">Bounds one attempt at a call, reply included.</param>
internal sealed record Session(IReporter Reporter, TimeProvider Time, TimeSpan RequestTimeout)
{
    /// <summary>Takes the vendor's calls in place of the network.</summary>
    public HttpClient? StandIn { get; init; }
}
