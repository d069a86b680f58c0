# Measure-CdnLog beside zcat and awk, and its memory as a log grows. The module must be imported already.
$ErrorActionPreference = 'Stop'

# PowerShell itself would take minutes to write the lines.
Add-Type -TypeDefinition @'
using System;
using System.IO;
using System.IO.Compression;

public static class BenchmarkLog
{
    public static void Write(string path, int lines, bool isEveryUrlDistinct)
    {
        var random = new Random(1);
        int Skewed(int count) => (int)(count * Math.Pow(random.NextDouble(), 3));

        using var writer = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Optimal), bufferSize: 1 << 16);
        for (var i = 0; i < lines; i++)
        {
            var (second, client, asset) = ((int)(3600L * i / lines), Skewed(50_000), isEveryUrlDistinct ? i : Skewed(20_000));
            writer.Write(
                $"2026010203{second / 60:00}{second % 60:00} 10.0.{client / 250}.{client % 250} www.example.com /assets/{asset}.jpg {random.Next(200, 90_000)} 22 2 " +
                $"{(random.Next(20) == 0 ? 404 : 200)} https://www.example.org/{Skewed(500)} {random.Next(200)} \"Mozilla/5.0 (X11; Linux x86_64)\" \"(null)\" " +
                $"GET HTTPS {(random.Next(10) == 0 ? "miss" : "hit")} {random.Next(1024, 65_536)}\n");
        }
    }
}
'@

# In a process of its own, because a peak never comes down.
function Get-PeakMegabyte([string] $File) {
    Get-Median (1..3).ForEach{
        & (Join-Path $PSHOME ($IsWindows ? 'pwsh.exe' : 'pwsh')) -NoProfile -Args "$PSScriptRoot/../../CdnTools.psd1", $File -Command {
            Import-Module $args[0]
            $null = Measure-CdnLog -LiteralPath $args[1] -ErrorAction Stop
            (Get-Process -Id $PID).PeakWorkingSet64 / 1MB
        }
    }
}

$folder = [IO.Directory]::CreateTempSubdirectory('cdntools-')
try {
    $typical, $short, $long = 'typical', 'short', 'long' | ForEach-Object { Join-Path $folder "$_.gz" }
    [BenchmarkLog]::Write($typical, 2000000, $false)

    # awk is spared the top lists and the checks on each line, so it has the easier job.
    $sums = '{ bytes += $5; codes[$8]++; if ($(NF - 1) == "hit") hits++ } END { printf "%d %.0f %d %d", NR, bytes, hits, codes[404] }'
    $ours, $theirs = @(), @()
    foreach ($round in 1..5) {
        $ours += (Measure-Command { $summary = Measure-CdnLog -LiteralPath $typical }).TotalSeconds
        $theirs += (Measure-Command { $expected = sh -c 'zcat < "$1" | awk "$2"' sh $typical $sums }).TotalSeconds
    }
    $actual = '{0} {1} {2:0} {3}' -f $summary.Requests, $summary.Bytes, ($summary.HitRatio * $summary.Requests), $summary.StatusCodes[404]
    if ($actual -ne $expected) { throw "Measure-CdnLog counted $actual, and awk $expected." }
    $ours, $theirs = (Get-Median $ours), (Get-Median $theirs)
    New-Result 'Measure-CdnLog, 2 million gzipped lines' (Format-Seconds $ours) "$(Format-Seconds $theirs) (zcat | awk)" 'no slower' ($ours -le $theirs)

    [BenchmarkLog]::Write($short, 500000, $true)
    [BenchmarkLog]::Write($long, 2000000, $true)
    $before, $after = (Get-PeakMegabyte $short), (Get-PeakMegabyte $long)
    New-Result 'Peak memory of Measure-CdnLog, 2 million distinct URLs' ('{0:0} MB' -f $after) ('{0:0} MB (a quarter of the lines)' -f $before) 'at most 1.1 times' ($after -le 1.1 * $before)
}
finally {
    $folder.Delete($true)
}
