package org.ringside.server.evaluate;

/**
 * What one quantiser costs and gives, over all views.
 *
 * @param ringside its colour tracks, with their headers
 * @param depthBytes Ringside's depth tracks, likewise
 * @param original the picture that both samples are decodings of
 */
record CodingPoint(int qp, Result ringside, long depthBytes, Result simulcast, Thumbnail original) {
  /** Quality is that of the decoded pictures. */
  record Result(long bytes, double lumaDb, double chromaDb, Thumbnail sample) {}

  long wholeBytes() {
    return ringside.bytes + depthBytes;
  }
}
