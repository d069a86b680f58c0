namespace CdnTools.Resilience;

/// <summary>One call: each attempt is paced and timed, and a failed one is retried.</summary>
public sealed class ResilientCall
{
    /// <summary>The clock of the pauses. An attempt waits on the network, so its limit is always real time.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>Bounds one attempt. Running out is a <see cref="TimeoutException"/>.</summary>
    public required TimeSpan Timeout { get; init; }

    /// <summary>
    /// Taken in order before every attempt. Every caller must use the same order, or two can block each other.
    /// </summary>
    public required Charge[] Charges { get; init; }

    public required Func<Exception, bool> ShouldRetry { get; init; }

    /// <summary>The server's own wish, or null for a jittered back-off.</summary>
    public required Func<Exception, TimeSpan?> DelayAskedFor { get; init; }

    public async Task RunAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation)
    {
        // Polly takes over at the first failure, so that a script whose calls succeed never loads and compiles it.
        var first = AttemptAsync(attempt, cancellation);
        try
        {
            await first;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            await Retries.ContinueAsync(this, first, token => AttemptAsync(attempt, token), cancellation);
        }
    }

    private async Task AttemptAsync(Func<CancellationToken, Task> attempt, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var permits = await PacedLease.AcquireAsync(Charges, Time, cancellation);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Timeout);
        try
        {
            await attempt(limit.Token);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            throw new TimeoutException();
        }
    }
}
