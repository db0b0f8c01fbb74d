#include "rdf/json_ld/json.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "rdf/text_scan.h"
#include "rdf/writers/escaping.h"

namespace trivium::json_ld {

struct Json::Rest {
  const TempFile* file;
  uint64_t begin;
  uint64_t end;
  const ReadOptions* options;
  uint64_t line;
  uint64_t column;
  size_t depth;
};

namespace {

// Each level takes a few calls of the expansion, and over a kilobyte of stack.
constexpr size_t kMaxNesting = 500;
// Values take some ten times the memory of their text.
constexpr uint64_t kLongArrayBytes = uint64_t{1} << 20;
constexpr size_t kWriteBytes = size_t{256} << 10;

bool SkipDigits(Lexer& lexer) {
  const size_t before = lexer.token().size();
  while (lexer.Peek() >= '0' && lexer.Peek() <= '9') lexer.Skip();
  return lexer.token().size() > before;
}

void SkipNumber(Lexer& lexer) {
  lexer.Accept('-');
  if (!lexer.Accept('0') && !SkipDigits(lexer))
    lexer.Expected("a value of JSON");
  if (lexer.Accept('.') && !SkipDigits(lexer)) lexer.Expected("a digit");
  if (!lexer.Accept('e') && !lexer.Accept('E')) return;
  if (!lexer.Accept('+')) lexer.Accept('-');
  if (!SkipDigits(lexer)) lexer.Expected("a digit");
}

// Finds the end of an array by its brackets and strings alone.
class ArrayScanner {
 public:
  bool ended() const { return depth_ == 0; }

  // Returns how much of the next `text` belongs to the array.
  size_t Scan(std::string_view text) {
    size_t at = 0;
    while (at < text.size() && depth_ > 0) {
      if (std::exchange(escaped_, false)) {
        ++at;
      } else if (in_string_) {
        at += PlainPrefix<'"', '\\'>(text.substr(at));
        if (at == text.size()) break;
        escaped_ = text[at] == '\\';
        in_string_ = text[at++] != '"';
      } else {
        const char c = text[at++];
        in_string_ = c == '"';
        if (c == '[') ++depth_;
        if (c == ']') --depth_;
      }
    }
    return at;
  }

 private:
  uint64_t depth_ = 1;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace

const Json* Json::Find(std::string_view name) const {
  const auto found = std::ranges::find(children, name, &Json::key);
  return found == children.end() ? nullptr : &*found;
}

void Json::ForEach(absl::FunctionRef<void(const Json&)> visit) const {
  if (!is_array()) return visit(*this);
  for (const Json& item : children) visit(item);
  if (rest == nullptr) return;
  const ByteSource source = [this, at = rest->begin](char* out,
                                                     size_t capacity) mutable {
    const size_t size = std::min<uint64_t>(capacity, rest->end - at);
    rest->file->Read(std::exchange(at, at + size), out, size);
    return size;
  };
  ReadOptions options = *rest->options;
  options.piece = {.first_line = rest->line, .first_column = rest->column};
  JsonParser parser(source, options);
  parser.line_ = rest->line;
  parser.column_ = rest->column;
  parser.depth_ = rest->depth;
  parser.VisitItems(visit);
}

int JsonParser::Next() {
  for (bool after_return = false;; lexer_.Skip()) {
    lexer_.StartToken();
    const int c = lexer_.Peek();
    if (c == ' ' || c == '\t') {
      ++column_;
    } else if (c == '\n' || c == '\r') {
      if (c == '\r' || !after_return) ++line_;
      column_ = 1;
    } else {
      return c;
    }
    after_return = c == '\r';
  }
}

void JsonParser::Advance() {
  bytes_ += lexer_.token().size();
  column_ += CountCodePoints(lexer_.token());
}

bool JsonParser::Accept(char c) {
  if (Next() != c) return false;
  lexer_.Skip();
  ++column_;
  ++bytes_;
  return true;
}

const Json& JsonParser::Read() {
  texts_.Clear();
  values_.Clear();
  file_.reset();
  return root_ = ReadValue();
}

void JsonParser::ReadEach(absl::FunctionRef<void(const Json&)> visit) {
  if (!Accept('[')) return visit(Read());
  if (!Accept(']')) VisitItems(visit);
}

void JsonParser::VisitItems(absl::FunctionRef<void(const Json&)> visit) {
  do {
    visit(Read());
  } while (Accept(','));
  if (!Accept(']')) lexer_.Expected("',' or ']'");
}

Json JsonParser::ReadValue() {
  const int c = Next();
  Json value = {.line = line_, .column = column_};
  if (c != '[' && c != '{') {
    ReadScalar(value);
    return value;
  }
  if (++depth_ > kMaxNesting) {
    lexer_.Fail(
        fmt::format("brackets nest deeper than the limit of {}", kMaxNesting),
        Error::Cause::kLimit);
  }
  Accept(static_cast<char>(c));
  const size_t first = open_.size();
  value.type = c == '[' ? Json::Type::kArray : Json::Type::kObject;
  c == '[' ? ReadItems(value) : ReadMembers();
  --depth_;
  const std::span<const Json> children = std::span(open_).subspan(first);
  auto* copy = reinterpret_cast<Json*>(values_.Allocate(children.size_bytes()));
  std::uninitialized_copy(children.begin(), children.end(), copy);
  value.children = {copy, children.size()};
  open_.resize(first);
  return value;
}

void JsonParser::ReadScalar(Json& value) {
  if (lexer_.Peek() == '"') {
    value.type = Json::Type::kString;
    value.text = texts_.Copy(lexer_.ReadJsonString());
    return Advance();
  }
  if (lexer_.Accept("true") || lexer_.Accept("false")) {
    value.type = Json::Type::kBoolean;
  } else if (!lexer_.Accept("null")) {
    value.type = Json::Type::kNumber;
    SkipNumber(lexer_);
  }
  value.text = texts_.Copy(lexer_.token());
  Advance();
}

void JsonParser::ReadMembers() {
  if (Accept('}')) return;
  do {
    if (Next() != '"') lexer_.Expected("a key in double quotes");
    const std::string_view key = texts_.Copy(lexer_.ReadJsonString());
    Advance();
    if (!Accept(':')) lexer_.Expected("':'");
    const Json member = ReadValue();
    open_.emplace_back(member).key = key;
  } while (Accept(','));
  if (!Accept('}')) lexer_.Expected("',' or '}'");
}

void JsonParser::ReadItems(Json& array) {
  if (Accept(']')) return;
  const uint64_t start = bytes_;
  do {
    if (bytes_ - start > kLongArrayBytes) {
      array.rest = SetAside();
      return;
    }
    const Json item = ReadValue();
    open_.push_back(item);
  } while (Accept(','));
  if (!Accept(']')) lexer_.Expected("',' or ']'");
}

const Json::Rest* JsonParser::SetAside() {
  if (!file_)
    file_ =
        std::make_unique<TempFile>(TempDirectoryOr(options_.temp_directory));
  Next();
  auto* rest = new (values_.Allocate(sizeof(Json::Rest))) Json::Rest{
      file_.get(), file_->size(), 0, &options_, line_, column_, depth_};
  TextPosition position(line_, column_);
  std::string pending;
  for (ArrayScanner scanner; !scanner.ended();) {
    lexer_.StartToken();
    const bool is_cut = lexer_.Peek() == Lexer::kEnd;
    lexer_.Skip(scanner.Scan({lexer_.next(), lexer_.Available()}));
    position.Advance(lexer_.token());
    pending += lexer_.token();
    if (pending.size() < kWriteBytes && !scanner.ended() && !is_cut) continue;
    file_->Append(pending.data(), pending.size());
    pending.clear();
    rest->end = file_->size();
    // The fault may be anywhere within, and parsing finds it.
    if (is_cut)
      Json{.type = Json::Type::kArray, .rest = rest}.ForEach(
          [](const Json&) {});
  }
  line_ = position.line();
  column_ = position.column();
  return rest;
}

JsonDocument::JsonDocument(std::string text, const std::string& name)
    : text_(std::move(text)),
      source_(StringSource(text_)),
      options_{.name = name},
      parser_(source_, options_),
      root_(parser_.Read()) {
  if (parser_.Next() != Lexer::kEnd)
    throw Error(Error::Cause::kSyntax, name + " has more than one value");
}

}  // namespace trivium::json_ld
