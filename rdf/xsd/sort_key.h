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

// The first byte of the keys of that kind. Up to IRIs, it is the term's tag.
constexpr char KeyByteOf(ValueKind kind) {
  const auto number = static_cast<int>(kind);
  return static_cast<char>(kind <= ValueKind::kIri ? number << 4
                                                   : number + 0x20);
}
constexpr ValueKind KindOfKey(std::string_view key) {
  return static_cast<ValueKind>(key[0] <= 0x20 ? key[0] >> 4 : key[0] - 0x20);
}

// `text` is read unless the kind HasSynonyms; for a triple term it is the key.
// `qualifier` is the language of a string, or the datatype of a literal of kind
// kOther.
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
// That of a literal starts with its sort key, and that of an IRI or a blank
// node is the term's key.

// The results point into the first argument or into `scratch`.
std::string_view OrderKeyOf(TermView term, std::string& scratch);
TermView TermOfOrderKey(std::string_view key, std::string& scratch);

// The start of an order key that is the same for terms of equal value.
std::string_view ValuePartOf(std::string_view key);
// Of the order key of a triple term, the end that is the key of its innermost
// object. Any other is its own.
inline std::string_view InnermostOf(std::string_view key) {
  while (key[0] == KeyByteOf(ValueKind::kTriple))
    key.remove_prefix(key.find('\0', key.find('\0') + 1) + 1);
  return key;
}

// The start that is the same for two ways to write one term, which differ in
// the case of a language tag.
inline std::string_view IdentityOf(std::string_view key) {
  return KindOfKey(InnermostOf(key)) == ValueKind::kString
             ? key.substr(0, key.rfind('\0') + 1)
             : key;
}

}  // namespace trivium::xsd

#endif  // TRIVIUM_RDF_XSD_SORT_KEY_H_
