#ifndef TRIVIUM_RDF_JSON_LD_JSON_H_
#define TRIVIUM_RDF_JSON_LD_JSON_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "rdf/readers/lexer.h"
#include "runtime/arena.h"
#include "runtime/temp_file.h"

namespace trivium::json_ld {

// A value of JSON, which lasts as long as the parser says.
struct Json {
  enum class Type : uint8_t {
    kNull,
    kBoolean,
    kNumber,
    kString,
    kArray,
    kObject
  };
  struct Rest;

  bool is_null() const { return type == Type::kNull; }
  bool is_boolean() const { return type == Type::kBoolean; }
  bool is_string() const { return type == Type::kString; }
  bool is_array() const { return type == Type::kArray; }
  bool is_object() const { return type == Type::kObject; }
  bool Is(std::string_view string) const {
    return is_string() && text == string;
  }
  bool IsTrue() const { return is_boolean() && text == "true"; }

  // The member of an object; null if there is none.
  const Json* Find(std::string_view name) const;
  // Visits the items of an array, or else the value itself. An item may last
  // only for the call.
  void ForEach(absl::FunctionRef<void(const Json&)> visit) const;

  Type type = Type::kNull;
  std::string_view key;   // If it is a member of an object.
  std::string_view text;  // A string's content, or another scalar as written.
  // An object's members, or the items of an array that are in memory.
  std::span<const Json> children;
  const Rest* rest = nullptr;  // The further items of a long array.
  uint64_t line = 0;
  uint64_t column = 0;
};

// Parses JSON in bounded memory, and keeps the place of each value; the usual
// libraries do neither. The members of an object mean nothing to JSON-LD until
// all are known. So most of a long array within one waits in a temporary file.
class JsonParser {
 public:
  // The arguments must outlive this.
  JsonParser(const ByteSource& source, const ReadOptions& options)
      : lexer_(source, options), options_(options) {}

  // Skips white space, and returns the next byte or Lexer::kEnd.
  int Next();
  // The next value, which lasts until the next is read.
  const Json& Read();
  // The same, but an array is given item by item.
  void ReadEach(absl::FunctionRef<void(const Json&)> visit);

 private:
  friend struct Json;

  Json ReadValue();
  void ReadScalar(Json& value);
  void ReadMembers();
  void ReadItems(Json& array);
  // From an item of an array on, up to and with the bracket that ends it.
  void VisitItems(absl::FunctionRef<void(const Json&)> visit);
  const Json::Rest* SetAside();
  bool Accept(char c);
  // Counts the token that has been read.
  void Advance();

  Lexer lexer_;
  const ReadOptions& options_;
  uint64_t line_ = 1;
  uint64_t column_ = 1;
  uint64_t bytes_ = 0;  // Of the tokens so far.
  size_t depth_ = 0;
  Json root_;
  std::vector<Json> open_;  // The children so far of the values that are open.
  Arena texts_;
  Arena values_;
  std::unique_ptr<TempFile> file_;
};

// A text that is one value, held whole.
class JsonDocument {
 public:
  // `name` is for messages. Throws as ReadRdf does.
  JsonDocument(std::string text, const std::string& name);
  JsonDocument(const JsonDocument&) = delete;

  const Json& root() const { return root_; }

 private:
  std::string text_;
  ByteSource source_;
  ReadOptions options_;
  JsonParser parser_;
  const Json& root_;
};

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_JSON_H_
