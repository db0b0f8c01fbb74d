#include "rdf/words/words.h"

#include <libstemmer.h>
#include <unicode/brkiter.h>
#include <unicode/locid.h>
#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/utext.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>
#include <utility>

#include "absl/strings/ascii.h"
#include "rdf/text_scan.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// Those for which Snowball 2.2 has rules.
constexpr auto kLanguages = std::to_array<const char*>(
    {"ar", "ca", "da", "de", "el", "en", "es", "eu", "fi", "fr",
     "ga", "hi", "hu", "hy", "id", "it", "lt", "ne", "nl", "no",
     "pt", "ro", "ru", "sr", "sv", "ta", "tr", "yi"});

// Letters that Unicode does not decompose, but that people type without their
// stroke or as two.
constexpr auto kPlainLetters =
    std::to_array<std::pair<char16_t, std::u16string_view>>({{u'æ', u"ae"},
                                                             {u'ð', u"d"},
                                                             {u'ø', u"o"},
                                                             {u'þ', u"th"},
                                                             {u'đ', u"d"},
                                                             {u'ħ', u"h"},
                                                             {u'ı', u"i"},
                                                             {u'ł', u"l"},
                                                             {u'œ', u"oe"}});

void Require(UErrorCode status) {
  if (U_FAILURE(status) != 0) {
    throw Error(Error::Cause::kIo, std::string("ICU cannot process a word: ") +
                                       u_errorName(status));
  }
}

// The marks of Latin, Greek and Cyrillic, and the vowels of Hebrew and Arabic.
// In other scripts a mark makes another letter.
bool IsAccent(char16_t c) {
  return c < 0x700 && u_charType(c) == U_NON_SPACING_MARK;
}

icu::UnicodeString Normalized(const icu::Normalizer2* (*form)(UErrorCode&),
                              const icu::UnicodeString& text) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = form(status);
  Require(status);
  icu::UnicodeString result = normalizer->normalize(text, status);
  Require(status);
  return result;
}

icu::UnicodeString Caseless(std::string_view word) {
  return Normalized(icu::Normalizer2::getNFKCCasefoldInstance,
                    icu::UnicodeString::fromUTF8(word));
}

void SplitByIcu(std::string_view run,
                absl::FunctionRef<void(std::string_view)> visit) {
  UErrorCode status = U_ZERO_ERROR;
  thread_local std::unique_ptr<icu::BreakIterator> breaks;
  if (!breaks) {
    breaks.reset(
        icu::BreakIterator::createWordInstance(icu::Locale::getRoot(), status));
  }
  const icu::LocalUTextPointer text(utext_openUTF8(
      nullptr, run.data(), static_cast<int64_t>(run.size()), &status));
  Require(status);
  breaks->setText(text.getAlias(), status);
  Require(status);
  for (int32_t start = breaks->first(), end = breaks->next();
       end != icu::BreakIterator::DONE; start = end, end = breaks->next())
    visit(run.substr(start, end - start));
}

std::string_view Stemmed(std::string_view word, size_t language,
                         std::string& scratch) {
  using Stemmer = std::unique_ptr<sb_stemmer, decltype([](sb_stemmer* each) {
                                    sb_stemmer_delete(each);
                                  })>;
  thread_local std::array<Stemmer, kLanguages.size()> stemmers;
  Stemmer& stemmer = stemmers[language];
  if (!stemmer) stemmer.reset(sb_stemmer_new(kLanguages[language], "UTF_8"));
  if (!stemmer) throw std::bad_alloc();
  // The rules need the accents.
  std::string lower;
  if (std::string_view(kLanguages[language]) == "tr") {
    // Its I is the capital of a dotless letter.
    icu::UnicodeString::fromUTF8(word).toLower("tr").toUTF8String(lower);
  } else if (IsAscii(word)) {
    lower = absl::AsciiStrToLower(std::string(word));
  } else {
    Caseless(word).toUTF8String(lower);
  }
  const sb_symbol* stem = sb_stemmer_stem(
      stemmer.get(), reinterpret_cast<const sb_symbol*>(lower.data()),
      static_cast<int>(lower.size()));
  if (stem == nullptr) throw std::bad_alloc();
  Folded({reinterpret_cast<const char*>(stem),
          static_cast<size_t>(sb_stemmer_length(stemmer.get()))},
         scratch);
  return scratch.insert(0, kLanguages[language]).insert(0, 1, kStemMark);
}

}  // namespace

void SplitWords(std::string_view text,
                absl::FunctionRef<void(std::string_view)> visit) {
  // No script before Thai is written without spaces.
  constexpr UChar32 kFirstWithoutSpaces = 0xE00;
  const auto* bytes = reinterpret_cast<const uint8_t*>(text.data());
  size_t start = 0;
  bool needs_icu = false;
  const auto end_at = [&](size_t end) {
    if (end == start) return;
    const std::string_view run = text.substr(start, end - start);
    if (std::exchange(needs_icu, false)) return SplitByIcu(run, visit);
    visit(run);
  };
  for (size_t next = 0; next < text.size();) {
    const size_t at = next;
    UChar32 c = 0;
    // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): within ICU's macro.
    U8_NEXT_OR_FFFD(bytes, next, text.size(), c);
    if (c < 0x80 ? absl::ascii_isalnum(c)
                 : (U_GET_GC_MASK(c) &
                    (U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK)) != 0 ||
                       (c == 0xAD && at > start)) {  // A soft hyphen.
      needs_icu |= c >= kFirstWithoutSpaces;
    } else {
      end_at(at);
      start = next;
    }
  }
  end_at(text.size());
}

std::string_view Folded(std::string_view word, std::string& scratch) {
  if (IsAscii(word)) {
    scratch = word;
    for (char& c : scratch) c = absl::ascii_tolower(c);
  } else {
    const icu::UnicodeString parts =
        Normalized(icu::Normalizer2::getNFDInstance, Caseless(word));
    icu::UnicodeString plain;
    for (int32_t i = 0; i < parts.length(); ++i) {
      const auto* letter = std::ranges::find(
          kPlainLetters, parts[i], [](const auto& each) { return each.first; });
      if (letter != kPlainLetters.end()) {
        for (const char16_t c : letter->second) plain.append(c);
      } else if (!IsAccent(parts[i])) {
        plain.append(parts[i]);
      }
    }
    scratch.clear();
    Normalized(icu::Normalizer2::getNFCInstance, plain).toUTF8String(scratch);
  }
  if (scratch.size() > kLongestWord) {
    size_t size = kLongestWord;
    while (U8_IS_TRAIL(scratch[size])) --size;
    scratch.resize(size);
  }
  return scratch;
}

std::string_view StemToken(std::string_view word, std::string_view language,
                           std::string& scratch) {
  std::string code = absl::AsciiStrToLower(
      std::string(language.substr(0, language.find('-'))));
  if (code == "nb" || code == "nn") code = "no";
  const auto* found = std::ranges::find(kLanguages, code);
  return found == kLanguages.end()
             ? std::string_view()
             : Stemmed(word, found - kLanguages.begin(), scratch);
}

std::vector<std::string> StemTokens(std::string_view word) {
  std::vector<std::string> tokens(kLanguages.size());
  for (size_t i = 0; i < tokens.size(); ++i) Stemmed(word, i, tokens[i]);
  return tokens;
}

uint64_t WordRulesVersion() {
  // Snowball tells no version, but each has added languages.
  uint64_t stemmers = 0;
  while (sb_stemmer_list()[stemmers] != nullptr) ++stemmers;
  return stemmers << 16 | U_ICU_VERSION_MAJOR_NUM;
}

}  // namespace trivium
