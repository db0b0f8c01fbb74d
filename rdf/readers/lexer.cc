#include "rdf/readers/lexer.h"

#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "rdf/readers/recovery.h"
#include "rdf/unicode.h"

namespace trivium {
namespace {

// These take a signed byte or a vector of them. Bytes past ASCII are negative.
constexpr auto kStopsIri = [](auto c) {
  return (c <= ' ') | (c == '"') | (c == '<') | (c == '>') | (c == '\\') |
         (c == '^') | (c == '`') | ((c >= '{') & (c <= '}'));
};
// Those, and at least the bytes that DoubtOfIri has rules for.
constexpr auto kStopsPlainIri = [](auto c) {
  return (c <= '%') | (c == ':') | (c == '<') | (c == '>') | (c == '@') |
         ((c >= '[') & (c <= '^')) | (c == '`') | (c >= '{');
};
constexpr auto kStopsPlainName = [](auto c) {
  return ((c < '0') & (c != '-')) | ((c > '9') & (c < 'A')) |
         ((c > 'Z') & (c < 'a') & (c != '_')) | (c > 'z');
};
constexpr auto kStopsString = [](auto c) {
  return (c <= '\r') | (c == '"') | (c == '\'') | (c == '\\');
};

// The number of bytes before the first for which `stop` holds.
template <typename Stop>
size_t Span(const char* text, Stop stop) {
  size_t length = 0;
#ifdef __SSE2__
  using Bytes [[gnu::vector_size(TextInput::kPadding)]] = int8_t;
  for (;; length += sizeof(Bytes)) {
    Bytes bytes;
    std::memcpy(&bytes, text + length, sizeof(Bytes));
    const unsigned mask =
        _mm_movemask_epi8(std::bit_cast<__m128i>(stop(bytes)));
    if (mask != 0) return length + std::countr_zero(mask);
  }
#else
  while (!stop(static_cast<int8_t>(text[length]))) ++length;
  return length;
#endif
}

bool IsDigit(int c) { return c >= '0' && c <= '9'; }
bool IsLetter(int c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

// -1 if `c` is no such digit.
int HexValue(int c) {
  if (IsDigit(c)) return c - '0';
  return IsLetter(c) && (c | 0x20) <= 'f' ? (c | 0x20) - 'a' + 10 : -1;
}

size_t IndexIn(std::string_view bytes, int c) {
  return bytes.find(static_cast<char>(c));
}

}  // namespace

template <typename Stop>
int Lexer::SkipUntil(Stop stop) {
  for (;;) {
    Skip(Span(next(), stop));
    int c = Peek();
    for (; c >= 0x80; c = Peek()) {
      const size_t length = PeekCharacter().length;
      if (length == 0) Expected("UTF-8");
      Skip(length);
    }
    if (c == kEnd || stop(c)) return c;
  }
}

int Lexer::SkipComment() {
  if (lenient()) SkipLine(*this);  // Whatever its bytes are.
  for (;; Skip()) {
    const int c = SkipUntil([](auto byte) { return byte <= '\r'; });
    StartToken();
    if (c == kEnd || c == '\n' || c == '\r') return c;
  }
}

bool Lexer::SkipPlainIri() {
  Skip(Span(next(), kStopsPlainIri));
  if (!Accept(':')) return false;
  Skip(Span(next(), kStopsPlainIri));
  if (Accept('#')) Skip(Span(next(), kStopsPlainIri));
  return Peek() == '>';
}

std::string_view Lexer::ReadIri() {
  Skip();
  StartContent();
  iri_was_plain_ = SkipPlainIri();
  while (!iri_was_plain_ && SkipUntil(kStopsIri) != '>') {
    const size_t start = token().size();
    if (!Accept('\\')) Expected("'>' or a character that an IRI may hold");
    const char32_t escaped = ReadCodePointEscape();
    if (escaped < 0x80 && kStopsIri(static_cast<int>(escaped))) {
      Fail("an IRI may not hold " + std::string(token().substr(start)) +
           ", even as an escape");
    }
    ReplaceEscape(start, escaped);
  }
  const std::string_view iri = Content();
  Skip();
  return iri;
}

std::string_view Lexer::ReadShortString() { return ReadString(1); }

std::string_view Lexer::ReadShortOrLongString() {
  const int quote = Peek();
  return ReadString(Peek(1) == quote && Peek(2) == quote ? 3 : 1);
}

std::string_view Lexer::ReadString(size_t quotes,
                                   char32_t (Lexer::*read_escape)()) {
  const int quote = Peek();
  Skip(quotes);
  StartContent();
  for (;;) {
    const int c = SkipUntil(kStopsString);
    if (c == quote && (quotes == 1 || (Peek(1) == c && Peek(2) == c))) break;
    if (quotes == 1 && (c == kEnd || c == '\n' || c == '\r')) {
      Expected("the string's closing quote");
    }
    if (c == kEnd) Fail("expected this string to end before the input does");
    const size_t start = token().size();
    Skip();
    if (c == '\\') ReplaceEscape(start, (this->*read_escape)());
  }
  const std::string_view text = Content();
  Skip(quotes);
  return text;
}

char32_t Lexer::ReadStringEscape() {
  if (Peek() == 'u' || Peek() == 'U') return ReadCodePointEscape();
  const size_t index = IndexIn("tbnrf\"'\\", Peek());
  if (index == std::string_view::npos) {
    Expected("one of t b n r f \" ' \\ u U after the backslash");
  }
  Skip();
  return static_cast<unsigned char>("\t\b\n\r\f\"'\\"[index]);
}

char32_t Lexer::ReadHexDigits(size_t count) {
  char32_t c = 0;
  for (size_t i = 0; i < count; ++i, Skip()) {
    const int value = HexValue(Peek());
    if (value < 0) Expected("a hexadecimal digit");
    c = c << 4 | value;
  }
  return c;
}

void Lexer::RequireCharacter(char32_t escaped) const {
  if (IsScalarValue(escaped)) return;
  Fail("the escape " + std::string(token().substr(token().rfind('\\'))) +
       " is not a Unicode character");
}

char32_t Lexer::ReadCodePointEscape() {
  const size_t digits = Peek() == 'u' ? 4 : 8;
  if (!Accept('u') && !Accept('U')) Expected("u or U after the backslash");
  const char32_t c = ReadHexDigits(digits);
  RequireCharacter(c);
  return c;
}

std::string_view Lexer::ReadJsonString() {
  return ReadString(1, &Lexer::ReadJsonEscape);
}

char32_t Lexer::ReadJsonEscape() {
  if (Accept('/')) return '/';
  if (!Accept('u')) return ReadStringEscape();
  char32_t c = ReadHexDigits(4);
  if (c >> 10 == 0xD800 >> 10 && Accept("\\u")) {
    const char32_t low = ReadHexDigits(4);
    if (low >> 10 == 0xDC00 >> 10)
      c = 0x10000 + ((c & 0x3FF) << 10 | (low & 0x3FF));
  }
  RequireCharacter(c);
  return c;
}

std::string_view Lexer::ReadBlankLabel() {
  Skip();
  if (!Accept(':')) Expected("':' after '_'");
  if (!AtLabelStart()) Expected("a blank node label");
  SkipNameCharacters(false);
  return token().substr(2);
}

std::string_view Lexer::ReadLanguage() {
  Skip();
  if (!IsLetter(Peek())) Expected("a letter after '@'");
  while (IsLetter(Peek())) Skip();
  while (Peek() == '-' && (IsLetter(Peek(1)) || IsDigit(Peek(1)))) {
    Skip();
    while (IsLetter(Peek()) || IsDigit(Peek())) Skip();
  }
  if (Peek() == '-' && Peek(1) == '-') {
    Skip(2);
    while (IsLetter(Peek())) Skip();
    if (!IsDirection(TermView::DirectionOf(token())))
      Fail("expected the base direction ltr or rtl after '--'");
  }
  return token().substr(1);
}

void Lexer::SkipVersion() {
  const int quote = Peek();
  if ((quote != '"' && quote != '\'') || (Peek(1) == quote && Peek(2) == quote))
    Expected("a version such as \"1.2\"");
  ReadShortString();
}

std::string_view Lexer::ReadWord() {
  if (IsLetter(Peek()) || IsPnCharsBase(PeekCharacter().code_point)) {
    SkipNameCharacters(false);
  }
  return token();
}

std::string_view Lexer::ReadLocalName() {
  Skip();
  StartContent();
  const int first = Peek();
  if (first != ':' && first != '%' && first != '\\' && !AtLabelStart()) {
    return {};
  }
  for (SkipNameCharacters(true);; SkipNameCharacters(true)) {
    const size_t start = token().size();
    if (Accept('%')) {
      for (int i = 0; i < 2; ++i, Skip()) {
        if (HexValue(Peek()) < 0) Expected("a hexadecimal digit");
      }
    } else if (Accept('\\')) {
      const int c = Peek();
      if (IndexIn("_~.-!$&'()*+,;=/?#@%", c) == std::string_view::npos) {
        Expected("punctuation after the backslash");
      }
      Skip();
      ReplaceEscape(start, c);
    } else {
      return Content();
    }
  }
}

bool Lexer::AtLabelStart() {
  const int c = Peek();
  return IsLetter(c) || IsDigit(c) || IsPnCharsU(PeekCharacter().code_point);
}

void Lexer::SkipNameCharacters(bool local) {
  for (;;) {
    Skip(Span(next(), kStopsPlainName));
    // Dots belong to a name only if it goes on after them.
    size_t dots = 0;
    while (Peek(dots) == '.') ++dots;
    const size_t length = NameCharacterLength(dots, local);
    if (length == 0) {
      if (local && (Peek(dots) == '%' || Peek(dots) == '\\')) Skip(dots);
      return;
    }
    Skip(dots + length);
  }
}

size_t Lexer::NameCharacterLength(size_t ahead, bool local) {
  const int c = Peek(ahead);
  if (c < 0x80) {
    return IsLetter(c) || IsDigit(c) || c == '_' || c == '-' ||
           (local && c == ':');
  }
  const DecodedCharacter decoded = PeekCharacter(ahead);
  return IsPnChars(decoded.code_point) ? decoded.length : 0;
}

void Lexer::ReadNumber(Term& term) {
  if (!Accept('+')) Accept('-');
  TermTag tag = TermTag::kInteger;
  size_t digits = SkipDigits();
  if (Peek() == '.' && (IsDigit(Peek(1)) || (digits > 0 && AtExponent(1)))) {
    Skip();
    digits += SkipDigits();
    tag = TermTag::kDecimal;
  }
  if (digits == 0) Expected("a digit");
  if (AtExponent(0)) {
    Skip(2);
    SkipDigits();
    tag = TermTag::kDouble;
  }
  term.SetTagged(tag, token());
}

size_t Lexer::SkipDigits() {
  size_t count = 0;
  for (; IsDigit(Peek()); Skip()) ++count;
  return count;
}

bool Lexer::AtExponent(size_t ahead) {
  if (Peek(ahead) != 'e' && Peek(ahead) != 'E') return false;
  const int c = Peek(ahead + 1);
  return IsDigit(c == '+' || c == '-' ? Peek(ahead + 2) : c);
}

void Lexer::StartContent() {
  unescaped_.clear();
  uncopied_ = token().size();
}

void Lexer::ReplaceEscape(size_t start, char32_t c) {
  unescaped_.append(token().substr(uncopied_, start - uncopied_));
  AppendUtf8(c, unescaped_);
  uncopied_ = token().size();
}

std::string_view Lexer::Content() {
  const std::string_view rest = token().substr(uncopied_);
  return unescaped_.empty() ? rest : unescaped_.append(rest);
}

}  // namespace trivium
