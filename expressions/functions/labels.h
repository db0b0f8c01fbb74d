#ifndef TRIVIUM_EXPRESSIONS_FUNCTIONS_LABELS_H_
#define TRIVIUM_EXPRESSIONS_FUNCTIONS_LABELS_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "expressions/environment.h"
#include "expressions/value.h"
#include "storage/snapshot/graph.h"

namespace trivium::expressions {

// The values of Wikidata's label service for one predicate, from the default
// graph. A subject's value is its string in the first of the languages that it
// has one in. Of several, rdfs:label and schema:description take the least, and
// other predicates join them with commas. Without any, rdfs:label gives the
// entity's id, or else the subject as a string. Not thread-safe.
class Labels {
 public:
  // `languages` has commas between them. It borrows `environment`.
  Labels(const ExpressionEnvironment& environment, TermView predicate,
         std::string_view languages);

  const Relation& relation() const { return relation_; }

  // Those of a subject's objects that are in its best language, until the next
  // call.
  const std::vector<Id>& Best(const IdSet& objects);
  // Of a subject whose best objects those are. `out` must be an error.
  void SetValue(Id subject, const std::vector<Id>& best, Value& out);

 private:
  static constexpr uint32_t kUnwanted = ~uint32_t{0};
  static constexpr uint32_t kUnknown = kUnwanted - 1;

  uint32_t RankOf(Id object);

  TermSource& terms_;
  Interrupt& interrupt_;
  const TermColumns& columns_;
  Graph graph_;
  const Relation& relation_;
  bool is_label_;
  bool is_single_;
  std::vector<std::string> languages_;
  std::vector<uint32_t> ranks_of_forms_;
  std::vector<Id> best_;
  std::string scratch_;
};

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_FUNCTIONS_LABELS_H_
