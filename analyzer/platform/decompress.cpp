// The codecs are called directly because libarchive drops the last block that it has unpacked from
// a truncated file, and does not check gzip's checksum.
#define ZLIB_CONST
#include <bzlib.h>
#include <fmt/core.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <memory>
#include <new>
#include <span>
#include <utility>

#include "analyzer/platform/byte_source.h"

namespace sparqlens::platform {
namespace {

using namespace std::string_view_literals;

struct Step {
  enum class State : std::uint8_t { going, ended, damaged, too_large };

  State state;
  std::size_t unread, unwritten;
};

Step::State state_of(bool ended, bool going) {
  return ended ? Step::State::ended : going ? Step::State::going : Step::State::damaged;
}

void require_started(bool started) {
  if (!started) throw std::bad_alloc();
}

/// Unpacks one compressed stream.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  virtual Step step(std::string_view in, std::span<char> out) = 0;
};

class Gzip final : public Codec {
 public:
  Gzip() { require_started(inflateInit2(&stream_, MAX_WBITS + gzip_header) == Z_OK); }
  ~Gzip() override { inflateEnd(&stream_); }

  Step step(std::string_view in, std::span<char> out) override {
    stream_.next_in = reinterpret_cast<const Bytef*>(in.data());
    stream_.avail_in = static_cast<uInt>(in.size());
    stream_.next_out = reinterpret_cast<Bytef*>(out.data());
    stream_.avail_out = static_cast<uInt>(out.size());
    const int code = inflate(&stream_, Z_NO_FLUSH);
    return {state_of(code == Z_STREAM_END, code == Z_OK || code == Z_BUF_ERROR), stream_.avail_in,
            stream_.avail_out};
  }

 private:
  static constexpr int gzip_header = 16;
  z_stream stream_{};
};

class Bzip2 final : public Codec {
 public:
  Bzip2() { require_started(BZ2_bzDecompressInit(&stream_, 0, 0) == BZ_OK); }
  ~Bzip2() override { BZ2_bzDecompressEnd(&stream_); }

  Step step(std::string_view in, std::span<char> out) override {
    stream_.next_in = const_cast<char*>(in.data());
    stream_.avail_in = static_cast<unsigned>(in.size());
    stream_.next_out = out.data();
    stream_.avail_out = static_cast<unsigned>(out.size());
    const int code = BZ2_bzDecompress(&stream_);
    return {state_of(code == BZ_STREAM_END, code == BZ_OK), stream_.avail_in, stream_.avail_out};
  }

 private:
  bz_stream stream_{};
};

class Xz final : public Codec {
 public:
  Xz() { require_started(lzma_stream_decoder(&stream_, memory_limit, 0) == LZMA_OK); }
  ~Xz() override { lzma_end(&stream_); }

  Step step(std::string_view in, std::span<char> out) override {
    stream_.next_in = reinterpret_cast<const std::uint8_t*>(in.data());
    stream_.avail_in = in.size();
    stream_.next_out = reinterpret_cast<std::uint8_t*>(out.data());
    stream_.avail_out = out.size();
    const lzma_ret code = lzma_code(&stream_, LZMA_RUN);
    if (code == LZMA_MEM_ERROR || code == LZMA_MEMLIMIT_ERROR) {
      return {Step::State::too_large, in.size(), out.size()};
    }
    return {state_of(code == LZMA_STREAM_END, code == LZMA_OK || code == LZMA_BUF_ERROR),
            stream_.avail_in, stream_.avail_out};
  }

 private:
  /// `xz -9` needs 65 MiB, and its largest dictionary 1.5 GiB.
  static constexpr std::uint64_t memory_limit = std::uint64_t{1} << 31U;
  lzma_stream stream_{};
};

class Zstd final : public Codec {
 public:
  Zstd() {
    require_started(stream_ != nullptr);
    // `zstd --long=31` needs more than the library allows unasked.
    ZSTD_DCtx_setParameter(stream_, ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }
  ~Zstd() override { ZSTD_freeDStream(stream_); }

  Step step(std::string_view in, std::span<char> out) override {
    ZSTD_inBuffer input{in.data(), in.size(), 0};
    ZSTD_outBuffer output{out.data(), out.size(), 0};
    const std::size_t code = ZSTD_decompressStream(stream_, &output, &input);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(code);
    if (error == ZSTD_error_memory_allocation ||
        error == ZSTD_error_frameParameter_windowTooLarge) {
      return {Step::State::too_large, in.size(), out.size()};
    }
    return {state_of(code == 0, ZSTD_isError(code) == 0), in.size() - input.pos,
            out.size() - output.pos};
  }

 private:
  ZSTD_DStream* stream_ = ZSTD_createDStream();
};

struct Compression {
  std::string_view name, magic;
  std::unique_ptr<Codec> (*start)();
};

template <class Kind>
std::unique_ptr<Codec> start() {
  return std::make_unique<Kind>();
}

constexpr Compression compressions[] = {
    {"gzip", "\x1F\x8B"sv, start<Gzip>},
    {"bzip2", "BZh"sv, start<Bzip2>},
    {"xz", "\xFD\x37zXZ\0"sv, start<Xz>},
    {"zstd", "\x28\xB5\x2F\xFD"sv, start<Zstd>},
    // pzstd begins with a frame that is to be skipped.
    {"zstd", "\x50\x2A\x4D\x18"sv, start<Zstd>},
};

/// Unpacks one stream after another, as `cat a.gz b.gz` and parallel compressors write them.
class Unpacker {
 public:
  Unpacker(ByteSource source, const Compression& compression)
      : source_(std::move(source)), compression_(compression) {}

  std::string_view next() {
    while (true) {
      if (damaged_) throw ReadError(fmt::format("its {} data is damaged", compression_.name));
      if (input_.empty() && !input_ended_) {
        input_ = source_();
        input_ended_ = input_.empty();
      }
      if (!codec_ && !start_stream()) {
        if (input_ended_) return {};
        continue;
      }
      if (const std::size_t size = step(); size > 0) return {block_.data(), size};
      if (input_ended_ && codec_ && !damaged_) {
        throw ReadError(fmt::format("its {} data is truncated", compression_.name));
      }
    }
  }

 private:
  bool start_stream() {
    while (input_.starts_with('\0')) input_.remove_prefix(1);  // Padding.
    if (input_.empty()) return false;
    codec_ = compression_.start();
    return true;
  }

  std::size_t step() {
    const Step done = codec_->step(input_, block_);
    if (done.state == Step::State::too_large) {
      throw ReadError(fmt::format(
          "its {0} data needs too much memory here; pipe it through '{0} -dc'", compression_.name));
    }
    input_.remove_prefix(input_.size() - done.unread);
    damaged_ = done.state == Step::State::damaged;
    if (done.state == Step::State::ended) codec_.reset();
    return block_.size() - done.unwritten;
  }

  ByteSource source_;
  const Compression& compression_;
  std::unique_ptr<Codec> codec_;
  std::string_view input_;
  std::string block_ = std::string(block_bytes, '\0');
  bool input_ended_ = false;
  bool damaged_ = false;
};

}  // namespace

ByteSource decompressed(ByteSource source) {
  const std::string start = peek(source, 6);
  for (const Compression& compression : compressions) {
    if (!start.starts_with(compression.magic)) continue;
    return [unpacker = std::make_shared<Unpacker>(std::move(source), compression)] {
      return unpacker->next();
    };
  }
  return source;
}

}  // namespace sparqlens::platform
