#include "expressions/functions/labels.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/str_split.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::expressions {
namespace {

const Graph& GraphOf(const ExpressionEnvironment& environment) {
  if (environment.graph == nullptr)
    throw Error(Error::Cause::kUnsupported,
                "labels are a matter of the server");
  return *environment.graph;
}

}  // namespace

Labels::Labels(const ExpressionEnvironment& environment, TermView predicate,
               std::string_view languages)
    : terms_(*environment.terms),
      interrupt_(environment.workspace->interrupt),
      columns_(terms_.dictionary().columns()),
      graph_(GraphOf(environment).Clone()),
      relation_(graph_.Edges(terms_.Intern(predicate), Direction::kForward)),
      is_label_(predicate.value() == wikidata::Expanded("rdfs:label")),
      is_single_(is_label_ ||
                 predicate.value() == wikidata::Expanded("schema:description")),
      languages_(absl::StrSplit(absl::AsciiStrToLower(std::string(languages)),
                                ',', absl::SkipEmpty())),
      ranks_of_forms_(columns_.forms().size(), kUnknown) {}

uint32_t Labels::RankOf(Id object) {
  uint32_t* known = nullptr;
  if (object < columns_.ordered_size()) {
    const IdRange strings = columns_.Run(xsd::ValueKind::kString);
    if (object < strings.begin || object >= strings.end) return kUnwanted;
    const size_t form = columns_.FormNumberOf(xsd::ValueKind::kString, object);
    if (ranks_of_forms_[form] != kUnknown) return ranks_of_forms_[form];
    if (!columns_.forms()[form].prefix.empty()) known = &ranks_of_forms_[form];
  }
  const TermView term = terms_.Decode(object, scratch_);
  const auto found = std::ranges::find(
      languages_,
      absl::AsciiStrToLower(std::string(
          term.tag() == TermTag::kLangString ? term.language() : "")));
  const uint32_t rank =
      found == languages_.end() ? kUnwanted : found - languages_.begin();
  if (known != nullptr) *known = rank;
  return rank;
}

const std::vector<Id>& Labels::Best(const IdSet& objects) {
  interrupt_.Charge(1 + objects.size());
  best_.clear();
  uint32_t least = kUnknown;
  for (uint64_t i = 0; i < objects.size(); ++i) {
    const Id object = objects[i];
    const uint32_t rank = RankOf(object);
    if (rank < least) best_.clear();
    if (rank <= least) best_.push_back(object);
    least = std::min(least, rank);
  }
  return best_;
}

void Labels::SetValue(Id subject, const std::vector<Id>& best, Value& out) {
  if (best.size() == 1) return out.SetId(best[0], terms_);
  if (best.empty()) {
    if (!is_label_) return;
    constexpr std::string_view kEntities = "http://www.wikidata.org/entity/";
    const TermView term = terms_.Decode(subject, scratch_);
    if (term.is_triple()) return;
    std::string_view text = term.value();
    if (text.starts_with(kEntities)) text.remove_prefix(kEntities.size());
    return out.SetString(out.Buffer() = text);
  }
  std::vector<Term> strings;
  strings.reserve(best.size());
  for (const Id id : best) strings.emplace_back(terms_.Decode(id, scratch_));
  std::ranges::sort(strings, {},
                    [](const Term& each) { return each.view().value(); });
  if (is_single_) return out.SetCopy(strings[0].view());
  std::string text;
  for (const Term& each : strings) {
    text.append(&each == strings.data() ? "" : ", ")
        .append(each.view().value());
    CheckStringSize(text.size());
  }
  out.SetCopy(Term::LangString(text, strings[0].view().lang_dir()).view());
}

}  // namespace trivium::expressions
