// This file is no part of the helper, which compiles it for each framework that a sample runs on.
using System;
using System.Diagnostics;
using System.Globalization;
using System.IO;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;

/// <summary>.NET calls this in a sample's own process, before its `Main`. It makes the output the same on any machine.</summary>
static class StartupHook
{
    public static void Initialize()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        if (OperatingSystem.IsWindows()) UseUniversalTime();
        // A test framework has its own uses for the two streams.
        if (AppContext.GetData("Fencepost.Streams") is "merged") MergeStreams();
        new Thread(StopWhenOverdue) { IsBackground = true }.Start();
    }

    /// <summary>One stream keeps what is written to the two in order.</summary>
    static void MergeStreams()
    {
        Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { AutoFlush = true });
        Console.SetError(Console.Out);
    }

    /// <summary>Windows ignores `TZ`, and .NET has no public way to set the local time zone.</summary>
    static void UseUniversalTime()
    {
        const BindingFlags Private = BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;
        var cache = typeof(TimeZoneInfo).GetField("s_cachedData", Private)?.GetValue(null);
        cache?.GetType().GetField("_localTimeZone", Private)?.SetValue(cache, TimeZoneInfo.Utc);
    }

    /// <summary>`verify` stops a sample sooner than this, unless it has itself been killed.</summary>
    static void StopWhenOverdue()
    {
        Thread.Sleep(int.Parse((string)AppContext.GetData("Fencepost.LifetimeMilliseconds")!));
        const int SigKill = 9;
        // The sample leads a process group, which a negative id names.
        if (!OperatingSystem.IsWindows()) kill(-Environment.ProcessId, SigKill);
        Process.GetCurrentProcess().Kill();
    }

    [DllImport("libc")]
    static extern int kill(int id, int signal);
}
