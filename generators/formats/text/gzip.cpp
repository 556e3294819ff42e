#include "generators/formats/text/gzip.h"

#define ZLIB_CONST
#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <memory>
#include <new>

#include "engine/error.h"
#include "engine/units.h"

namespace dvbench::formats {
namespace {

// Hands each unpacked piece to `take`.
template <typename Take>
void inflate_members(std::string_view bytes, Take take) {
  constexpr int kGzipWrapper = 16;
  constexpr std::size_t kPiece = 1 << 16;
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  std::string piece(kPiece, '\0');
  while (true) {
    const std::size_t offered = std::min(bytes.size(), kPiece);
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = kPiece;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      throw Error(fmt::format("the gzip data is {}; fetch or pack the file again",
                              status == Z_BUF_ERROR ? "cut short" : "damaged"));
    }
    bytes.remove_prefix(offered - stream.avail_in);
    take(std::string_view(piece).substr(0, kPiece - stream.avail_out));
    if (status != Z_STREAM_END) continue;
    // Like gzip itself, allow padding after the last member.
    if (bytes.find_first_not_of('\0') == std::string_view::npos) return;
    inflateReset(&stream);
  }
}

}  // namespace

std::string gunzip(std::string_view bytes, const ReadLimits& limits) {
  // Measuring first refuses an oversized file before it has taken any memory.
  std::uint64_t size = 0;
  inflate_members(bytes, [&](std::string_view piece) {
    size += piece.size();
    if (size > limits.bytes) {
      throw Error(fmt::format("it unpacks to more than the limit of {} bytes", limits.bytes));
    }
    if (size > limits.memory) {
      throw Error(fmt::format(
          "it unpacks to more than the {} of memory that is allowed; raise ‹max_memory›",
          bytes_text(limits.memory)));
    }
  });
  std::string unpacked;
  unpacked.reserve(size);
  inflate_members(bytes, [&](std::string_view piece) { unpacked += piece; });
  return unpacked;
}

}  // namespace dvbench::formats
