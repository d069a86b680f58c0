using Polly;
using Polly.Retry;

namespace CdnTools.Resilience;

/// <summary>Polly's retry and back-off. No Polly type leaves this class.</summary>
internal static class Retries
{
    /// <param name="failed">The first attempt. Polly judges it like any later one.</param>
    public static async Task ContinueAsync(
        ResilientCall call,
        Task failed,
        Func<CancellationToken, Task> attemptAgain,
        CancellationToken cancellation
    )
    {
        var attempts = 0;
        await PipelineFor(call).ExecuteAsync(NextAttempt, cancellation);

        ValueTask NextAttempt(CancellationToken token)
        {
            attempts++;
            return new ValueTask(attempts == 1 ? failed : attemptAgain(token));
        }
    }

    private static ResiliencePipeline PipelineFor(ResilientCall call)
    {
        var retry = new RetryStrategyOptions
        {
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = TimeSpan.FromMilliseconds(250),
            MaxDelay = TimeSpan.FromSeconds(15),
            ShouldHandle = args => new(args.Outcome.Exception is { } failure && call.ShouldRetry(failure)),
            DelayGenerator = args => new(call.DelayAskedFor(args.Outcome.Exception!)),
        };
        var builder = new ResiliencePipelineBuilder { TimeProvider = call.Time };
        return builder.AddRetry(retry).Build();
    }
}
