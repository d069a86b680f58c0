using System.Net;
using System.Net.Http.Headers;
using CdnTools.Core.Errors;

namespace CdnTools.Core.Http;

/// <summary>Puts one request on the network and names what went wrong if no reply comes.</summary>
internal static class HttpTransport
{
    public static readonly string UserAgent =
        $"CdnTools/{typeof(HttpTransport).Assembly.GetName().Version!.ToString(3)}";

    public static async Task<WireReply> SendAsync(
        WireRequest request,
        HttpClient client,
        CancellationToken cancellation
    )
    {
        using var message = ToMessage(request);
        try
        {
            using var response = await client.SendAsync(message, cancellation);
            if (response.StatusCode == HttpStatusCode.ProxyAuthenticationRequired)
            {
                throw ProxyWantsCredentials();
            }

            var headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
            CopyHeaders(response, headers);
            var body = await response.Content.ReadAsByteArrayAsync(cancellation);
            return new WireReply((int)response.StatusCode, body, headers);
        }
        catch (Exception failure) when (IsNetworkFailure(failure))
        {
            cancellation.ThrowIfCancellationRequested();
            throw Explain(failure, request.Host);
        }
    }

    public static void CopyHeaders(HttpResponseMessage from, Dictionary<string, string> to)
    {
        Copy(from.Headers, to);
        Copy(from.Content.Headers, to);
    }

    public static bool IsNetworkFailure(Exception failure) =>
        failure is HttpRequestException or IOException or InvalidDataException;

    public static CdnException Explain(Exception failure, string host)
    {
        var rootCause = Wording.Sentence(failure.GetBaseException().Message);
        switch ((failure as HttpRequestException)?.HttpRequestError)
        {
            case HttpRequestError.ProxyTunnelError when failure.Message.Contains("'407'", StringComparison.Ordinal):
                return ProxyWantsCredentials();
            case HttpRequestError.ProxyTunnelError:
                return new(Fault.Unreachable, $"The proxy would not connect to {host}.");
            case HttpRequestError.SecureConnectionError:
                return Caused(Fault.Unreachable, $"No trusted TLS connection to {host} could be made: {rootCause}");
            case HttpRequestError.NameResolutionError or HttpRequestError.ConnectionError:
                var problem = $"Could not connect to {host}: {Wording.Sentence(failure.Message)}";
                return new(Fault.Unreachable, problem, failure)
                {
                    Advice = "Check the network, the proxy and the endpoint.",
                };
            case HttpRequestError.ConfigurationLimitExceeded:
                var megabytes = HttpClients.LargestReply / (1024 * 1024);
                return Caused(Fault.BadResponse, $"The reply from {host} is over the limit of {megabytes} MB.");
            default:
                return Caused(
                    Fault.ConnectionLost,
                    $"The connection to {host} broke before the whole reply came: {rootCause}"
                );
        }

        CdnException Caused(Fault fault, string problem) => new(fault, problem, failure);
    }

    private static HttpRequestMessage ToMessage(WireRequest request)
    {
        // Uri would tidy the path after it was signed.
        var verbatim = new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true };
        var address = new Uri($"{request.Endpoint.Scheme}://{request.Host}{request.PathAndQuery}", verbatim);
        var message = new HttpRequestMessage(request.Method, address);
        message.Headers.TryAddWithoutValidation("User-Agent", UserAgent);
        foreach (var (name, value) in request.Headers)
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }

        // .NET silently resends a request that has no content when its connection drops, so every write has some.
        var hasContent = request.Method != HttpMethod.Get || request.ContentType is not null;
        if (!hasContent)
        {
            return message;
        }

        message.Content = new ByteArrayContent(request.Body);
        if (request.ContentType is not null)
        {
            message.Content.Headers.TryAddWithoutValidation("Content-Type", request.ContentType);
        }

        return message;
    }

    private static void Copy(HttpHeaders from, Dictionary<string, string> to)
    {
        foreach (var (name, values) in from.NonValidated)
        {
            to[name] = values.ToString();
        }
    }

    private static CdnException ProxyWantsCredentials() =>
        new(Fault.Unreachable, "The proxy answered 407: it wants credentials.")
        {
            Advice = "Give the account -ProxyCredential, or put them in HTTPS_PROXY.",
        };
}
