#include "rdf/input/charsets.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <utility>

#include "absl/strings/ascii.h"

namespace trivium {
namespace {

struct Charset {
  // In lower case, without punctuation, and each between spaces.
  std::string_view labels;
  const char* name;
  const char* extension = nullptr;
  // iconv would join a letter and its accent, into a character that other
  // decoders do not give.
  bool bytewise = false;
};

// The labels that iconv lacks or takes too narrowly. Programs write the wider
// code page of Windows under the name of the standard that it extends.
constexpr auto kCharsets = std::to_array<Charset>({
    {" iso88591 latin1 ", "ISO-8859-1"},
    {" windows1252 cp1252 ", "CP1252", "ISO-8859-1"},
    {" windows1254 cp1254 ", "CP1254", "ISO-8859-9"},
    {" tis620 windows874 dos874 ", "CP874", "ISO-8859-11"},
    {" shiftjis sjis csshiftjis mskanji ", "SJIS", "CP932"},
    {" ms932 windows932 ", "CP932"},
    {" eucjp cseucpkdfmtjapanese ", "EUC-JP", "EUC-JP-MS"},
    {" euckr cseuckr ksc5601 ksc56011987 ksc56011989 csksc56011987 korean "
     "isoir149 windows949 ms949 ",
     "CP949"},
    {" gb2312 gb231280 csgb2312 csiso58gb231280 chinese isoir58 euccn gbk "
     "cp936 "
     "ms936 windows936 ",
     "GBK", "GB18030"},
    {" big5 csbig5 windows950 ms950 ", "BIG5"},
    {" windows1255 cp1255 mshebr ", "CP1255", nullptr, true},
    {" windows1258 cp1258 ", "CP1258", nullptr, true},
    {" iso88598i iso88598e ", "ISO-8859-8"},
    {" iso88596i iso88596e ", "ISO-8859-6"},
    {" macroman ", "MACINTOSH"},
});

// The spelling of kCharsets.
std::string Squeezed(std::string_view label) {
  std::string squeezed = absl::AsciiStrToLower(std::string(label));
  // After a slash, iconv takes leave to drop or change characters.
  squeezed.resize(std::min(squeezed.find('/'), squeezed.size()));
  while (squeezed.starts_with("x-")) squeezed.erase(0, 2);
  std::erase_if(squeezed, [](char c) {
    return absl::ascii_ispunct(c) || absl::ascii_isspace(c);
  });
  return squeezed;
}

// Returns 0 or the error. Without `in`, it writes what has been held back.
int Convert(iconv_t converter, std::string_view* in, std::span<char>& out) {
  char* from = in != nullptr ? const_cast<char*>(in->data()) : nullptr;
  size_t left = in != nullptr ? in->size() : 0;
  char* to = out.data();
  size_t room = out.size();
  const bool failed = iconv(converter, in != nullptr ? &from : nullptr, &left,
                            &to, &room) == static_cast<size_t>(-1);
  if (in != nullptr) *in = {from, left};
  out = {to, room};
  return failed ? errno : 0;
}

// Converts no more than the first `bytes`.
int ConvertStart(iconv_t converter, size_t bytes, std::string_view& in,
                 std::span<char>& out) {
  std::string_view start = in.substr(0, bytes);
  const int error = Convert(converter, &start, out);
  in.remove_prefix(start.data() - in.data());
  return error;
}

// What `byte` gives, if that is a yen sign, a won sign or an overline.
std::string LookAlike(iconv_t converter, std::string_view byte) {
  std::array<char, Decoder::kMostBytesPerByte> bytes = {};
  std::span<char> room = bytes;
  Convert(converter, &byte, room);
  Convert(converter, nullptr, room);
  const std::string text(bytes.data(), room.data());
  return text == "¥" || text == "₩" || text == "‾" ? text : "";
}

}  // namespace

bool IsUnicodeLabel(std::string_view label) {
  const std::string squeezed = Squeezed(label);
  constexpr std::array<std::string_view, 7> kStarts = {
      "utf", "ucs", "unicode", "csunicode", "csucs", "iso10646", "wchart"};
  return squeezed.find("utf7") == squeezed.npos &&
         std::ranges::any_of(kStarts, [&](std::string_view start) {
           return squeezed.starts_with(start);
         });
}

Decoder::Converter Decoder::Open(const std::string& name) {
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  return {reinterpret_cast<intptr_t>(converter) == -1 ? nullptr : converter,
          iconv_close};
}

Decoder::Decoder(Converter converter)
    : converter_(std::move(converter)), extension_(nullptr, iconv_close) {}

std::optional<Decoder> Decoder::For(std::string_view label) {
  const std::string squeezed = Squeezed(label);
  // For a name without letters or digits, iconv would take the locale's.
  if (squeezed.empty() || !std::ranges::all_of(squeezed, absl::ascii_isalnum))
    return std::nullopt;
  const auto* charset =
      std::ranges::find_if(kCharsets, [&](const Charset& each) {
        return each.labels.find(' ' + squeezed + ' ') != each.labels.npos;
      });
  const bool listed = charset != kCharsets.end();
  Converter converter = Open(
      listed ? charset->name : std::string(label.substr(0, label.find('/'))));
  if (!converter) converter = Open(squeezed);
  if (!converter && squeezed.starts_with("windows"))
    converter = Open("CP" + squeezed.substr(7));
  if (!converter) return std::nullopt;
  Decoder decoder(std::move(converter));
  if (listed && charset->extension != nullptr)
    decoder.extension_ = Open(charset->extension);
  decoder.bytewise_ = listed && charset->bytewise;
  decoder.for_backslash_ = LookAlike(decoder.converter_.get(), "\\");
  decoder.for_tilde_ = LookAlike(decoder.converter_.get(), "~");
  return decoder;
}

bool Decoder::Decode(std::string_view& in, std::span<char>& out) {
  char* const start = out.data();
  int error = 0;
  while (error == 0 && !in.empty()) error = DecodeSome(in, out);
  RestoreAscii({start, out.data()}, out);
  return error == 0 || error == EINVAL;
}

void Decoder::Finish(std::span<char>& out) {
  Convert(converter_.get(), nullptr, out);
}

int Decoder::DecodeSome(std::string_view& in, std::span<char>& out) {
  int error =
      ConvertStart(converter_.get(), bytewise_ ? 1 : in.size(), in, out);
  if (bytewise_) Finish(out);
  if (error != EILSEQ || !extension_) return error;
  // One character, whose length is found by trial.
  error = EINVAL;
  for (size_t bytes = 1; error == EINVAL && bytes <= in.size(); ++bytes)
    error = ConvertStart(extension_.get(), bytes, in, out);
  return error;
}

void Decoder::RestoreAscii(std::span<char> written,
                           std::span<char>& out) const {
  if (for_backslash_.empty() && for_tilde_.empty()) return;
  char* to = written.data();
  for (std::string_view rest(to, written.size()); !rest.empty(); ++to) {
    if (!for_backslash_.empty() && rest.starts_with(for_backslash_)) {
      rest.remove_prefix(for_backslash_.size());
      *to = '\\';
    } else if (!for_tilde_.empty() && rest.starts_with(for_tilde_)) {
      rest.remove_prefix(for_tilde_.size());
      *to = '~';
    } else {
      *to = rest.front();
      rest.remove_prefix(1);
    }
  }
  out = {to, out.data() + out.size()};
}

}  // namespace trivium
