#include "expressions/evaluation/id_sieve.h"

#include <algorithm>

#include "expressions/environment.h"
#include "grammar/shape.h"

namespace trivium::expressions {
namespace {

// The range that has the id, or else the gap.
IdRange Around(const IdRanges& ranges, Id id, bool& inside) {
  const auto next = std::ranges::upper_bound(ranges, id, {}, &IdRange::end);
  inside = next != ranges.end() && next->begin <= id;
  if (inside) return *next;
  return {next == ranges.begin() ? 0 : std::prev(next)->end,
          next == ranges.end() ? kNoId : next->begin};
}

// `verdict_of` gives bit 0 for a row that passes, and bit 1 for a doubtful one.
template <typename VerdictOf>
size_t SiftBy(size_t size, VerdictOf verdict_of, uint32_t* kept,
              std::vector<uint32_t>& doubtful) {
  doubtful.clear();
  size_t sure = 0;
  for (uint32_t row = 0; row < size; ++row) {
    const unsigned verdict = verdict_of(row);
    kept[sure] = row;
    sure += verdict & 1;
    if (verdict > 1) doubtful.push_back(row);
  }
  return sure;
}

}  // namespace

IdSieve::IdSieve(const algebra::Expression& test, const TestedRanges* ranges,
                 const TermColumns& columns)
    : ranges_(ranges), columns_(columns) {
  using enum algebra::Function;
  if (ranges != nullptr) {
    variable_ = *SoleVariable(test);
    if (ReadsOnlyForms(test)) by_form_.assign(columns.forms().size(), kUntried);
    return;
  }
  const auto is_text = [](const algebra::Expression& each) {
    return IsCallOf(each, kStr) && IsVariable(each.operands[0]);
  };
  const bool if_less = IsCallOf(test, kNotEqual, kLess, kLessOrEqual);
  const bool if_same = IsCallOf(test, kEqual, kLessOrEqual, kGreaterOrEqual);
  const bool if_greater = IsCallOf(test, kNotEqual, kGreater, kGreaterOrEqual);
  passes_ = {if_less, if_same, if_greater};
  const algebra::Expression& plain =
      IsCallOf(test, kNot) ? test.operands[0] : test;
  if (IsCallOf(plain, kSameTerm) &&
      std::ranges::all_of(plain.operands, IsVariable)) {
    passes_[1] = &plain == &test;
    variable_ = plain.operands[0].variable;
    other_ = plain.operands[1].variable;
  } else if (IsCallOf(test, kEqual, kNotEqual) &&
             std::ranges::all_of(test.operands, IsVariable)) {
    variable_ = test.operands[0].variable;
    other_ = test.operands[1].variable;
  } else if ((if_less || if_same || if_greater) &&
             std::ranges::all_of(test.operands, is_text)) {
    variable_ = test.operands[0].operands[0].variable;
    other_ = test.operands[1].operands[0].variable;
    compares_texts_ = true;
  }
}

IdSieve::Stretch IdSieve::StretchOf(Id id) const {
  bool is_possible = false;
  bool is_doubtful = false;
  const IdRange possible = Around(ranges_->possible, id, is_possible);
  const IdRange doubtful = Around(ranges_->doubtful, id, is_doubtful);
  return {{std::max(possible.begin, doubtful.begin),
           std::min(possible.end, doubtful.end)},
          is_doubtful || id == kNoId ? kDoubtful
          : is_possible              ? kPasses
                                     : kFails};
}

inline IdSieve::Verdict IdSieve::OfForm(const Columns& rows, uint32_t row,
                                        RowTest test) {
  const Id id = rows[variable_][row];
  if (!columns_.HasForm(id)) return StretchOf(id).verdict;
  const size_t form = columns_.FormNumberOf(columns_.KindOf(id), id);
  if (by_form_[form] != kUntried) return by_form_[form];
  return by_form_[form] = columns_.forms()[form].prefix.empty() ? kDoubtful
                          : test(rows.Row(row, row_))           ? kPasses
                                                                : kFails;
}

size_t IdSieve::Sift(const Columns& rows, RowTest test, uint32_t* kept,
                     std::vector<uint32_t>& doubtful) {
  if (ranges_ == nullptr && !other_) {
    doubtful.assign(AllOf(rows.size()).begin(), AllOf(rows.size()).end());
    return 0;
  }
  const Columns::Column ids = rows[variable_];
  if (compares_texts_) {
    // IRIs are in the order of their text.
    const auto compare = [ids, others = rows[*other_],
                          iris = columns_.Run(xsd::ValueKind::kIri),
                          passes = passes_](uint32_t row) -> unsigned {
      const Id id = ids[row];
      const Id other = others[row];
      if (!iris.Contains(id) || !iris.Contains(other)) return kDoubtful;
      return passes[(id >= other ? 1 : 0) + (id > other ? 1 : 0)] ? kPasses
                                                                  : kFails;
    };
    return SiftBy(rows.size(), compare, kept, doubtful);
  }
  if (other_) {
    // A blank node or an IRI equals only itself.
    const auto compare =
        [ids, others = rows[*other_],
         first_literal = columns_.Run(xsd::ValueKind::kIri).end,
         passes_if_same = passes_[1]](uint32_t row) -> unsigned {
      const auto [less, more] = std::minmax({ids[row], others[row]});
      if (less >= first_literal || more >= kFirstLooseId) return kDoubtful;
      return (less == more) == passes_if_same ? kPasses : kFails;
    };
    return SiftBy(rows.size(), compare, kept, doubtful);
  }
  if (!by_form_.empty()) {
    const auto look_up =
        [&, strings = columns_.Run(xsd::ValueKind::kString)](uint32_t row) {
          const Id id = ids[row];
          const Verdict known =
              strings.Contains(id)
                  ? by_form_[columns_.FormNumberOf(xsd::ValueKind::kString, id)]
                  : kUntried;
          return known != kUntried ? known : OfForm(rows, row, test);
        };
    return SiftBy(rows.size(), look_up, kept, doubtful);
  }
  // The usual test has one range, and doubts only what comes after the ordered
  // ids.
  const IdRanges& possible = ranges_->possible;
  const Id first_doubt =
      ranges_->doubtful.empty() ? kNoId : ranges_->doubtful[0].begin;
  if (!possible.empty() && first_doubt >= columns_.ordered_size() &&
      (possible.size() == 1 || possible[1].begin >= first_doubt)) {
    const auto in_range = [&, range = possible[0]](uint32_t row) -> unsigned {
      return ids[row] < first_doubt
                 ? static_cast<unsigned>(range.Contains(ids[row]))
                 : static_cast<unsigned>(StretchOf(ids[row]).verdict);
    };
    return SiftBy(rows.size(), in_range, kept, doubtful);
  }
  const auto by_stretch = [&, last = Stretch()](uint32_t row) mutable {
    if (!last.ids.Contains(ids[row])) last = StretchOf(ids[row]);
    return last.verdict;
  };
  return SiftBy(rows.size(), by_stretch, kept, doubtful);
}

}  // namespace trivium::expressions
