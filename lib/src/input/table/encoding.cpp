#include "input/table/encoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};

// UTF-32LE comes before UTF-16LE, whose mark begins it.
constexpr std::array<ByteOrderMark, 5> byte_order_marks{{{"\xef\xbb\xbf", "UTF-8"},
                                                         {{"\xff\xfe\0\0", 4}, "UTF-32LE"},
                                                         {{"\0\0\xfe\xff", 4}, "UTF-32BE"},
                                                         {"\xff\xfe", "UTF-16LE"},
                                                         {"\xfe\xff", "UTF-16BE"}}};

[[noreturn]] void refuse_encoding(const Request& request, std::string_view text_before,
                                  std::string_view cause) {
  refuse_line(request.name, last_line_of(text_before),
              fmt::format("{}; save the file as CSV in UTF-8, or {}", cause, request.advice("encoding")));
}

struct ConverterCloser {
  void operator()(iconv_t converter) const { iconv_close(converter); }
};

std::string converted(std::string& bytes, const Request& request, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    refuse_file(request.name,
                fmt::format("the encoding {} is unknown here; see iconv --list", shown(encoding)));
  }
  const std::unique_ptr<void, ConverterCloser> converter{opened};
  std::string text;
  std::string block(std::size_t{1} << 14, '\0');
  char* in = bytes.data();
  std::size_t in_left = bytes.size();
  for (bool last = false; !last;) {
    last = in_left == 0;  // one more call gets a letter that was held back in case an accent followed
    char* out = block.data();
    std::size_t out_left = block.size();
    const auto result = iconv(opened, last ? nullptr : &in, &in_left, &out, &out_left);
    const bool failed = result == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(block.data(), out);
    if (failed) refuse_encoding(request, text, "the text is not " + encoding);
  }
  return text;
}

// Digits, delimiters and line ends each have a zero byte in UTF-16, always on the same side.
const char* unmarked_utf16(std::string_view bytes) {
  const auto start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more <= start.size() / 4 || fewer > more / 8) return nullptr;
  return zeros[1] == more ? "UTF-16LE" : "UTF-16BE";
}

struct Utf8Survey {
  std::size_t first_fault = std::string_view::npos;
  std::size_t faults = 0;
  std::size_t long_characters = 0;
};

Utf8Survey survey_utf8(std::string_view bytes) {
  namespace utf = boost::locale::utf;
  Utf8Survey survey;
  for (std::size_t at = 0; at < bytes.size();) {
    if (static_cast<unsigned char>(bytes[at]) < 0x80) {
      ++at;
      continue;
    }
    const char* next = bytes.data() + at;
    const auto character = utf::utf_traits<char>::decode(next, bytes.data() + bytes.size());
    if (character == utf::illegal || character == utf::incomplete) {
      survey.first_fault = std::min(survey.first_fault, at++);
      ++survey.faults;
    } else {
      ++survey.long_characters;
      at = static_cast<std::size_t>(next - bytes.data());
    }
  }
  return survey;
}

// Any bytes pass for Windows-1252, so look for signs of something else. Western words never have four
// accented letters in a row; Cyrillic, Greek and East Asian ones do.
void check_western(std::string_view bytes, const Request& request, const Utf8Survey& survey) {
  std::size_t run = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const auto byte = static_cast<unsigned char>(bytes[at]);
    run = byte > 0x7f && byte != 0xa0 ? run + 1 : 0;
    if (run < 4 || survey.long_characters > survey.faults) continue;
    refuse_encoding(request, bytes.substr(0, at), "the text is neither UTF-8 nor Windows-1252");
  }
  if (survey.long_characters == 0) return;
  refuse_encoding(request, bytes.substr(0, survey.first_fault),
                  "the text is not UTF-8 here, though it is elsewhere");
}

std::string in_utf8(std::string bytes, const Request& request) {
  const auto& encoding = request.options.encoding;
  for (const auto& mark : byte_order_marks) {
    if (bytes.starts_with(mark.bytes))
      return converted(bytes.erase(0, mark.bytes.size()), request, mark.encoding);
  }
  if (!encoding.empty()) return converted(bytes, request, encoding);
  if (const char* utf16 = unmarked_utf16(bytes)) return converted(bytes, request, utf16);
  if (bytes.find('\0') != std::string::npos) return bytes;  // refused by the caller, with the better reason
  const auto survey = survey_utf8(bytes);
  if (survey.faults == 0) return bytes;
  check_western(bytes, request, survey);
  return converted(bytes, request, "WINDOWS-1252");
}

}  // namespace

std::string decode(std::string bytes, const Request& request) {
  auto text = in_utf8(std::move(bytes), request);
  if (const auto zero = text.find('\0'); zero != std::string::npos) {
    refuse_line(request.name, last_line_of(std::string_view{text}.substr(0, zero)),
                "there is a zero byte, so the file is damaged or is not text; save the table as CSV");
  }
  if (text.ends_with('\x1a')) text.pop_back();  // the end-of-file mark that `copy` on Windows adds
  return text;
}

}  // namespace holdfast::detail::table
