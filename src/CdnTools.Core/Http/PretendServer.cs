using CdnTools.Core.Text;

namespace CdnTools.Core.Http;

/// <summary>Takes a request through the whole HTTP stack with no socket under it.</summary>
internal static class PretendServer
{
    /// <summary>A client that gets this reply to every request, whatever its address.</summary>
    public static HttpClient Answering(string asciiBody)
    {
        var reply = Digest.Utf8($"HTTP/1.1 200 OK\r\nContent-Length: {asciiBody.Length}\r\n\r\n{asciiBody}");
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = false,
            PooledConnectionLifetime = TimeSpan.Zero,
            ConnectCallback = async (_, _) =>
            {
                await Task.Yield();
                return new Exchange(reply);
            },
        };
        return new HttpClient(handler);
    }

    /// <summary>Like a real connection it makes its callers wait, which runs other code than an instant reply.</summary>
    private sealed class Exchange(byte[] reply) : MemoryStream(reply)
    {
        public override ValueTask WriteAsync(
            ReadOnlyMemory<byte> buffer,
            CancellationToken cancellationToken = default
        ) => default;

        public override async ValueTask<int> ReadAsync(
            Memory<byte> buffer,
            CancellationToken cancellationToken = default
        )
        {
            await Task.Delay(1, cancellationToken);
            return Read(buffer.Span);
        }
    }
}
