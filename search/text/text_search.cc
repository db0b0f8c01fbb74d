#include "search/text/text_search.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>

#include "rdf/words/words.h"
#include "runtime/sorting/radix_sort.h"
#include "storage/indexes/term_scan.h"
#include "storage/indexes/text_index.h"

namespace trivium {
namespace {

using Word = TextQuery::Word;
using Hits = std::vector<TextHit>;

// Those of Lucene.
constexpr double kK1 = 1.2;
constexpr double kB = 0.75;

// A string that has tokens that one word matches.
struct Posting {
  // A word that matches as it is and by its stem counts once.
  uint32_t count() const { return std::max(words, stems); }

  Id string = kNoId;
  uint32_t words = 0;
  uint32_t stems = 0;
  uint32_t length = 0;
};

enum class Keep { kBoth, kEither, kOnlyFirst, kAllFirst };

// The scores of a string that both have add up.
Hits Merged(const Hits& a, const Hits& b, Keep keep) {
  Hits merged;
  auto other = b.begin();
  for (TextHit hit : a) {
    for (; other != b.end() && other->string < hit.string; ++other) {
      if (keep == Keep::kEither) merged.push_back(*other);
    }
    const bool in_both = other != b.end() && other->string == hit.string;
    if (in_both) hit.score += other++->score;
    if (keep != (in_both ? Keep::kOnlyFirst : Keep::kBoth))
      merged.push_back(hit);
  }
  if (keep == Keep::kEither) merged.insert(merged.end(), other, b.end());
  return merged;
}

class Search {
 public:
  Search(const TextQuery& query, const Snapshot& snapshot, Interrupt& interrupt)
      : query_(query),
        terms_(snapshot.dictionary()),
        interrupt_(interrupt),
        scanned_(query.words.size()) {
    const TermColumns& columns = terms_.base().columns();
    const IdRange strings = columns.Run(xsd::ValueKind::kString);
    const std::optional<TextIndex>& index = snapshot.base().indexes().text;
    if (index && index->is_current() &&
        (index->has_stems() || !query.by_stems)) {
      index_ = &*index;
      strings_ = strings.end - strings.begin;
      words_ = index->words();
    } else {
      Scan(strings);
    }
    Scan({columns.ordered_size(), terms_.size()});
  }

  Hits Of(const TextQuery::Clause& clause) {
    if (!clause.phrase.empty()) return OfPhrase(clause.phrase);
    Hits hits;
    for (const TextQuery::Clause& each : clause.required) {
      hits = &each == clause.required.data()
                 ? Of(each)
                 : Charged(Merged(hits, Of(each), Keep::kBoth));
    }
    for (const TextQuery::Clause& each : clause.optional) {
      hits = hits.empty() && clause.required.empty()
                 ? Of(each)
                 : Charged(Merged(hits, Of(each),
                                  clause.required.empty() ? Keep::kEither
                                                          : Keep::kAllFirst));
    }
    for (const TextQuery::Clause& each : clause.excluded)
      hits = Charged(Merged(hits, Of(each), Keep::kOnlyFirst));
    return hits;
  }

 private:
  Hits Charged(Hits hits) {
    interrupt_.Charge(hits.size());
    return hits;
  }

  void Scan(IdRange range) {
    ForEachTerm(terms_, range, [&](Id id, TermView term) {
      if (!IsString(term.tag())) return;
      const uint64_t length =
          ForEachToken(term, query_.by_stems, [&](std::string_view token) {
            interrupt_.Charge(token.size() * scanned_.size());
            for (size_t i = 0; i < scanned_.size(); ++i) {
              if (!query_.words[i].Matches(token)) continue;
              std::vector<Posting>& found = scanned_[i];
              if (found.empty() || found.back().string != id)
                found.push_back({id});
              ++(token[0] == kStemMark ? found.back().stems
                                       : found.back().words);
            }
          });
      for (std::vector<Posting>& found : scanned_) {
        if (!found.empty() && found.back().string == id)
          found.back().length = length;
      }
      interrupt_.Charge(term.key().size());
      ++strings_;
      words_ += length;
    });
  }

  std::vector<uint64_t> TokensOf(const Word& word) {
    const TextIndex& index = *index_;
    std::vector<uint64_t> tokens;
    const auto add_from = [&](std::string_view first, bool only_it) {
      for (uint64_t at = index.LowerBound(first);
           at < index.size() && index[at].starts_with(first) &&
           (!only_it || index[at] == first);
           ++at)
        tokens.push_back(at);
    };
    for (const std::string& stem : word.stems) add_from(stem, true);
    if (word.kind != Word::Kind::kFuzzy) {
      add_from(word.folded, word.kind == Word::Kind::kExact);
      return tokens;
    }
    constexpr uint64_t kWorkOfComparison = 100;
    for (uint64_t at = index.LowerBound(std::string(1, kStemMark + 1));
         at < index.size();) {
      interrupt_.Charge(kWorkOfComparison);
      const auto [is_near, hopeless] =
          Likeness::Of(index[at], word.folded, word.edits);
      if (is_near) tokens.push_back(at);
      const std::string_view start = index[at++].substr(0, hopeless);
      if (hopeless > 0 && at < index.size() && index[at].starts_with(start))
        at = index.LowerBound(std::string(start) + '\xff', at);
    }
    return tokens;
  }

  std::vector<Posting> Indexed(const Word& word) {
    std::vector<Posting> found;
    const std::vector<uint64_t> tokens = TokensOf(word);
    for (const uint64_t token : tokens) {
      const bool is_stem = (*index_)[token][0] == kStemMark;
      index_->ForEachString(token, [&](Id id, uint32_t count) {
        interrupt_.Charge(1);
        found.push_back({id, is_stem ? 0 : count, is_stem ? count : 0});
      });
    }
    if (tokens.size() > 1)
      RadixSort(std::span(found),
                [](const Posting& each) { return each.string; });
    size_t kept = 0;
    for (const Posting& each : found) {
      if (kept > 0 && found[kept - 1].string == each.string) {
        found[kept - 1].words += each.words;
        found[kept - 1].stems += each.stems;
      } else {
        found[kept] = each;
        found[kept++].length = index_->WordsOf(each.string);
      }
    }
    found.resize(kept);
    return found;
  }

  Hits OfWord(size_t word) {
    std::vector<Posting> found;
    if (index_ != nullptr) found = Indexed(query_.words[word]);
    found.insert(found.end(), scanned_[word].begin(), scanned_[word].end());
    const auto all = static_cast<double>(strings_);
    const auto some = static_cast<double>(found.size());
    const double rarity = std::log(1 + (all - some + 0.5) / (some + 0.5));
    const double per_word = kK1 * kB * all / static_cast<double>(words_);
    Hits hits(found.size());
    std::ranges::transform(found, hits.begin(), [&](const Posting& each) {
      const double count = each.count();
      return TextHit{
          each.string,
          rarity * count / (count + kK1 * (1 - kB) + per_word * each.length)};
    });
    return hits;
  }

  // The index has no positions, so the strings with all words are read.
  Hits OfPhrase(const std::vector<size_t>& phrase) {
    Hits hits = OfWord(phrase[0]);
    if (phrase.size() == 1) return hits;
    for (size_t i = 1; i < phrase.size(); ++i)
      hits = Merged(hits, OfWord(phrase[i]), Keep::kBoth);
    std::erase_if(hits, [&](const TextHit& hit) {
      return !HasPhrase(terms_.Decode(hit.string, scratch_), phrase);
    });
    return hits;
  }

  bool HasPhrase(TermView string, const std::vector<size_t>& phrase) {
    interrupt_.Charge(string.key().size() * phrase.size());
    // Whether so many words of the phrase end just before the word at hand,
    // and with it.
    std::vector<char> before(phrase.size() + 1);
    std::vector<char> now(phrase.size() + 1);
    bool found = false;
    ForEachToken(string, query_.by_stems, [&](std::string_view token) {
      if (token[0] != kStemMark) {
        before.swap(now);
        std::ranges::fill(now, 0);
        before[0] = 1;
      }
      for (size_t i = 0; i < phrase.size(); ++i) {
        if (before[i] != 0 && query_.words[phrase[i]].Matches(token))
          now[i + 1] = 1;
      }
      found |= now.back() != 0;
    });
    return found;
  }

  const TextQuery& query_;
  const Lexicon& terms_;
  Interrupt& interrupt_;
  const TextIndex* index_ = nullptr;
  std::vector<std::vector<Posting>> scanned_;  // For each word.
  // Of all the store's strings.
  uint64_t strings_ = 0;
  uint64_t words_ = 0;
  std::string scratch_;
};

}  // namespace

std::vector<TextHit> SearchText(const TextQuery& query,
                                const Snapshot& snapshot,
                                Interrupt& interrupt) {
  return Search(query, snapshot, interrupt).Of(query.root);
}

}  // namespace trivium
