#ifndef TRIVIUM_RDF_XSD_SORT_KEY_H_
#define TRIVIUM_RDF_XSD_SORT_KEY_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "rdf/term.h"
#include "rdf/xsd/typed_value.h"

namespace trivium::xsd {

// A sort key is bytes that compare, as unsigned bytes, the way that ORDER BY
// orders values, and agrees with the operator < wherever that says less or
// greater. No key is a prefix of another, so keys can be concatenated, and
// complemented for DESC. Their order is part of the storage format.

// The first byte of the keys of that kind.
constexpr char KeyByteOf(ValueKind kind) {
  return static_cast<char>(static_cast<int>(kind) << 4);
}
constexpr ValueKind KindOfKey(std::string_view key) {
  return static_cast<ValueKind>(static_cast<uint8_t>(key[0]) >> 4);
}

// `text` is read unless the kind HasSynonyms. `qualifier` is the language of a
// string, or the datatype of a literal of kind kOther.
void AppendSortKey(const TypedValue& value, std::string_view text,
                   std::string_view qualifier, std::string& key);
// Of a double, or of the shortest decimal that rounds to it.
void AppendSortKey(double number, std::string& key);
// Of a blank node, an IRI or a string.
void AppendSortKey(ValueKind kind, std::string_view text,
                   std::string_view language, std::string& key);

// A start of a key. The keys of all values that round to less than `number`, or
// that are earlier than `instant`, are less than it, and no others are.
std::string NumberBound(double number);
std::string TimeBound(ValueKind kind, Int128 instant);
// What the order keys of the IRIs or strings that start with `text` start with.
std::string TextPrefix(ValueKind kind, std::string_view text);

// Numbers that are in the order of the doubles. NaN is the least, and -0 is 0.
uint64_t OrderedBits(double number);

// An order key is a term's place in a store's dictionary. It refines the sort
// key, so that each term has its own, and it can be turned back into the term.
// That of a literal starts with its sort key, and any other is the term's key.

// The results point into the first argument or into `scratch`.
std::string_view OrderKeyOf(TermView term, std::string& scratch);
TermView TermOfOrderKey(std::string_view key, std::string& scratch);

// The start of an order key that is the same for terms of equal value.
std::string_view ValuePartOf(std::string_view key);
// The start that is the same for two ways to write one term, which differ in
// the case of a language tag.
inline std::string_view IdentityOf(std::string_view key) {
  return KindOfKey(key) == ValueKind::kString
             ? key.substr(0, key.rfind('\0') + 1)
             : key;
}

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_SORT_KEY_H_
