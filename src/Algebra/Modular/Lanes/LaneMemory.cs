using System.Runtime.InteropServices;

namespace Rootsmith.Modular;

/// <summary>Uninitialised slots aligned to a cache line. A managed array is not, and half its vectors would straddle two lines.</summary>
internal sealed unsafe class LaneMemory(int length) : IDisposable
{
    private const int CacheLine = 64;

    private nint _block = Marshal.AllocHGlobal((nint)(((long)length * sizeof(Lanes)) + CacheLine));

    public Span<Lanes> Slots => _block == 0
        ? throw new ObjectDisposedException(nameof(LaneMemory))
        : new Span<Lanes>((void*)((_block + CacheLine - 1) & -CacheLine), length);

    public void Dispose()
    {
        Marshal.FreeHGlobal(_block);
        _block = 0;
    }
}
