using CdnTools.Resilience;
using Microsoft.Extensions.Time.Testing;

namespace CdnTools.Tests.Http;

public class ResilientCallTests
{
    private static readonly TimeSpan Short = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly SkippingTime _time = new();
    private readonly List<Exception> _judged = [];
    private int _attempts;

    [Fact]
    public async Task A_call_that_succeeds_is_made_once()
    {
        await Call(retries: 3).RunAsync(Counted(_ => Task.CompletedTask), default);

        Assert.Equal(1, _attempts);
        Assert.Empty(_judged);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public async Task Each_failure_is_judged_once_and_the_last_is_thrown(int retries)
    {
        var fail = Counted(_ => throw new IOException($"{_attempts}"));

        var thrown = await Assert.ThrowsAsync<IOException>(() => Call(retries).RunAsync(fail, default));

        Assert.Equal(Enumerable.Range(1, retries + 1).Select(n => $"{n}"), _judged.Select(failure => failure.Message));
        Assert.Same(_judged[^1], thrown);
        Assert.Equal(retries, _time.Pauses.Count);
    }

    [Fact]
    public async Task Every_attempt_that_stalls_is_a_timeout()
    {
        var call = Call(retries: 2, Short);

        await Assert.ThrowsAsync<TimeoutException>(() => call.RunAsync(Counted(StallAsync), default));

        Assert.Equal(3, _attempts);
        Assert.All(_judged, failure => Assert.IsType<TimeoutException>(failure));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Stopping_is_no_timeout(int stoppedAttempt)
    {
        using var stop = new CancellationTokenSource();
        var attempt = Counted(async token =>
        {
            if (_attempts < stoppedAttempt)
            {
                throw new IOException();
            }

            await stop.CancelAsync();
            await StallAsync(token);
        });

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Call(retries: 5).RunAsync(attempt, stop.Token));
        Assert.Equal(stoppedAttempt, _attempts);
    }

    [Fact]
    public async Task A_stopped_command_makes_no_attempt()
    {
        var run = Call(retries: 5).RunAsync(Counted(_ => Task.CompletedTask), new CancellationToken(canceled: true));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
        Assert.Equal(0, _attempts);
    }

    [Fact]
    public async Task A_retry_is_paced_too()
    {
        using var pacer = new Pacer(5, Window, new RoundTrips(), _time);
        var failOnce = Counted(_ => _attempts == 1 ? Task.FromException(new IOException()) : Task.CompletedTask);

        await Call(retries: 1, pacer: pacer).RunAsync(failOnce, default);

        Assert.Equal(2, _time.Pauses.Count(pause => pause >= Window));
    }

    [Fact]
    public async Task The_wait_for_a_permit_is_not_timed()
    {
        var time = new FakeTimeProvider();
        using var pacer = new Pacer(1, Window, new RoundTrips(), time);
        var call = Call(retries: 0, Short, pacer);
        await call.RunAsync(Counted(_ => Task.CompletedTask), default);

        var second = call.RunAsync(Counted(_ => Task.CompletedTask), default);
        await Task.WhenAny(second, Task.Delay(Short * 5));
        Assert.Equal(1, _attempts);

        time.Advance(Window * 2);
        await second;
        Assert.Equal(2, _attempts);
    }

    private static Task StallAsync(CancellationToken cancellation) => Task.Delay(Timeout.Infinite, cancellation);

    private Func<CancellationToken, Task> Counted(Func<CancellationToken, Task> attempt) =>
        token =>
        {
            _attempts++;
            return attempt(token);
        };

    private ResilientCall Call(int retries, TimeSpan? timeout = null, Pacer? pacer = null) =>
        new()
        {
            Time = _time,
            Timeout = timeout ?? TimeSpan.FromMinutes(1),
            Charges = pacer is null ? [] : [new Charge(pacer, 1)],
            DelayAskedFor = _ => null,
            ShouldRetry = failure =>
            {
                _judged.Add(failure);
                return _judged.Count <= retries;
            },
        };
}
