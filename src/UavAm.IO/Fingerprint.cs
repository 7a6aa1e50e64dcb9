using Org.BouncyCastle.Crypto.Digests;

namespace UavAm.IO;

/// <summary>Names a document by its bytes, so that a verdict can say what it was for.</summary>
public static class Fingerprint
{
    /// <summary>In hexadecimal, as sha256sum prints it.</summary>
    /// <remarks>The runtime's own SHA-256 ends the process on a Linux that has no OpenSSL.</remarks>
    public static string Sha256(ReadOnlySpan<byte> document)
    {
        var digest = new Sha256Digest();
        var sum = new byte[digest.GetDigestSize()];
        digest.BlockUpdate(document);
        digest.DoFinal(sum);
        return Convert.ToHexStringLower(sum);
    }
}
