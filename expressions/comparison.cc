#include "expressions/comparison.h"

#include "rdf/same_term.h"
#include "rdf/xsd/sort_key.h"

namespace trivium::expressions {
namespace {

using enum Value::Type;

// Subjects and predicates equal only themselves.
Truth EqualTriples(TermView a, TermView b) {
  if (a.subject() != b.subject() || a.predicate() != b.predicate())
    return false;
  Value first;
  Value second;
  first.SetCopy(a.object());
  second.SetCopy(b.object());
  return Equal(first, second);
}

}  // namespace

Truth Equal(const Value& a, const Value& b) {
  if (a.is_error() || b.is_error()) return std::nullopt;
  if (a.type() != b.type()) {
    // A literal whose value is unknown may equal any other that has no tag.
    const Value& other = a.type() == kOther ? b : a;
    if ((a.type() == kOther || b.type() == kOther) && other.is_literal() &&
        other.lang_dir().empty()) {
      return std::nullopt;
    }
    return false;
  }
  if (a.is_triple()) return EqualTriples(a.term(), b.term());
  if (a.is_duration()) return (a.duration() <=> b.duration()) == 0;
  if (!a.is_literal() || a.is_string()) {
    return a.text() == b.text() && SameLanguage(a.lang_dir(), b.lang_dir());
  }
  if (const auto order = Compare(a, b)) return *order == 0;
  return a.term() == b.term() ? Truth(true) : std::nullopt;
}

std::optional<std::partial_ordering> Compare(const Value& a, const Value& b) {
  if (a.type() != b.type()) return std::nullopt;
  if (a.is_number()) return a.number() <=> b.number();
  if (a.is_string() && SameLanguage(a.lang_dir(), b.lang_dir()))
    return a.text() <=> b.text();
  if (a.type() == kBoolean) return a.boolean() <=> b.boolean();
  if (a.is_time() || a.is_duration()) {
    const std::partial_ordering order =
        a.is_time() ? a.time() <=> b.time() : a.duration() <=> b.duration();
    if (order != std::partial_ordering::unordered) return order;
  }
  return std::nullopt;
}

void AppendSortKey(const Value& value, std::string& key) {
  if (value.is_triple())
    return xsd::AppendSortKey(value.typed(), value.term().key(), "", key);
  const bool has_text = !value.is_error() && !HasSynonyms(value.type());
  xsd::AppendSortKey(
      value.typed(), has_text ? value.text() : "",
      value.type() == kOther ? value.term().datatype() : value.lang_dir(), key);
}

}  // namespace trivium::expressions
