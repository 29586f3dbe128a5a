package org.pcal.io.internal.formats.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.pcal.io.internal.table.Limits;

/** Parquet's compressions in plain Java. Parquet's own need Hadoop or a native library. */
final class ParquetCodecs implements CompressionCodecFactory {
  static final Set<CompressionCodecName> READ =
      Set.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.GZIP,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        Limits.checkExpansion("A page of this Parquet file", page.size(), size, Limits.FREE_BYTES);
        return switch (codec) {
          case UNCOMPRESSED -> page;
          case GZIP -> gunzip(page, size);
          case SNAPPY -> expand(new SnappyDecompressor(), page, size);
          case ZSTD -> expand(new ZstdDecompressor(), page, size);
          case LZ4_RAW -> expand(new Lz4Decompressor(), page, size);
          default -> throw new IOException("There is no decompressor for " + codec);
        };
      }

      @Override
      public void decompress(ByteBuffer input, int inputSize, ByteBuffer output, int size)
          throws IOException {
        BytesInput page = BytesInput.from(input.slice(input.position(), inputSize));
        output.put(decompress(page, size).toInputStream().readAllBytes());
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("PCAL only reads Parquet.");
  }

  @Override
  public void release() {}

  private static BytesInput gunzip(BytesInput page, int size) throws IOException {
    try (InputStream in = new GZIPInputStream(page.toInputStream())) {
      return BytesInput.from(in.readNBytes(size));
    }
  }

  private static BytesInput expand(Decompressor codec, BytesInput page, int size)
      throws IOException {
    byte[] input = page.toInputStream().readAllBytes();
    byte[] output = new byte[size];
    codec.decompress(input, 0, input.length, output, 0, size);
    return BytesInput.from(output);
  }
}
