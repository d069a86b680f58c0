using CdnTools.Core.Cache;

namespace CdnTools.Tests.Cache;

public class PurgeWarmUpTests
{
    // An import swallows the rehearsal's failures, so only this would notice one.
    [Fact]
    public void The_rehearsal_goes_all_the_way_to_an_accepted_task()
    {
        var task = PurgeWarmUp.Rehearse();

        Assert.Null(task.Reason);
        Assert.Equal("1", task.TaskId);
    }
}
