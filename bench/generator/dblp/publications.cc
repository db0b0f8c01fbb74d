#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "bench/generator/dblp/entities.h"
#include "bench/generator/dblp/texts.h"

namespace trivium::generator::dblp {
namespace {

struct Kind {
  std::string_view type, bibtex;
};

constexpr Kind kArticle = {"Article", "Article"};
constexpr Kind kInproceedings = {"Inproceedings", "Inproceedings"};
constexpr Kind kEditorship = {"Editorship", "Proceedings"};
constexpr Kind kOtherKinds[] = {{"Book", "Phdthesis"},
                                {"Incollection", "Incollection"},
                                {"Book", "Book"},
                                {"Data", "Misc"},
                                {"Book", "Mastersthesis"}};

// One publication in 3,600 is both in a journal and part of a book. An early
// one is, so that the smallest graph has the rare predicates too.
bool IsRare(uint64_t number) { return number % 3600 == 7; }

Kind DrawKind(bool journal, Random& random) {
  if (random.Chance(0.024))
    return kOtherKinds[random.Leaning(std::size(kOtherKinds))];
  if (journal) return kArticle;
  return random.Chance(0.012) ? kEditorship : kInproceedings;
}

// As in DBLP: 85% have two or more, 62% three and 6% seven, and the most is
// 450.
uint64_t DrawCreatorCount(Random& random) {
  constexpr uint64_t kAtMostInTenThousand[] = {75,   1496, 3843, 6170,
                                               7830, 8830, 9397};
  const uint64_t draw = random.Uniform(10'000);
  uint64_t count = std::ranges::upper_bound(kAtMostInTenThousand, draw) -
                   kAtMostInTenThousand;
  if (count < std::size(kAtMostInTenThousand)) return count;
  if (random.Chance(0.0006)) return 20 + random.Skewed(431);
  while (random.Chance(0.62)) ++count;
  return count;
}

// Most come from the first author's group of twelve, so that co-authors recur.
std::vector<uint64_t> DrawCreators(uint64_t persons, Random& random) {
  constexpr uint64_t kGroupSize = 12;
  const uint64_t groups = persons / kGroupSize;
  const uint64_t count = std::min(DrawCreatorCount(random), persons / 2);
  std::vector<uint64_t> creators;
  while (creators.size() < count) {
    const uint64_t person =
        !creators.empty() && random.Chance(0.6)
            ? creators[0] % groups + groups * random.Uniform(kGroupSize)
            : random.Leaning(persons);
    if (std::ranges::count(creators, person) == 0) creators.push_back(person);
  }
  return creators;
}

void WriteVenue(uint64_t number, Placement place, Kind kind, Random& random,
                Writer& out) {
  const std::string key = Catalogue::StreamKey(place.stream);
  const std::string year = std::to_string(place.year);
  out.Value(Dblp("yearOfPublication"), year, "gYear");
  out.Link(Dblp("publishedInStream"), Catalogue::Stream(place.stream));
  out.Text(Dblp("publishedIn"), Catalogue::StreamName(place.stream));
  if (kind.type == kArticle.type || IsRare(number)) {
    out.Text(Dblp("publishedInJournalVolume"),
             std::to_string(place.year - 1955 + place.stream % 40));
  }
  if (kind.type == kInproceedings.type || IsRare(number)) {
    out.Link(Dblp("publishedAsPartOf"),
             {"https://dblp.org/rec/", key + "/" + year});
  }
  if (IsRare(number)) {
    out.Text(Dblp("publishedInBookChapter"), std::to_string(1 + number % 23));
    out.Text(Dblp("publishersAddress"), Capitalised(InventedWord(number % 97)));
  }
  if (random.Chance(0.85)) {
    const uint64_t first = 1 + random.Leaning(2000);
    out.Text(Dblp("pagination"),
             std::to_string(first) + "-" +
                 std::to_string(first + 1 + random.Leaning(30)));
  }
}

void WriteIdentifiers(const Catalogue& catalogue, uint64_t number,
                      Placement place, Random& random, Writer& out) {
  constexpr std::string_view kKind = "ResourceIdentifier";
  out.Identifier(kKind, "dblp-record", catalogue.PublicationKey(number));
  if (random.Chance(0.82)) {
    const std::string doi = "10." + std::to_string(1000 + place.stream % 300) +
                            "/" + std::to_string(place.year) + "." +
                            std::to_string(number);
    out.Link(Dblp("doi"), {"https://doi.org/", doi});
    out.Identifier(kKind, "doi", doi);
  }
  if (random.Chance(0.2)) {
    out.Identifier(kKind, "wikidata",
                   "Q" + std::to_string(20'000'000 + number));
  }
}

// Numbers, times and tagged text, of which DBLP itself has few.
void WriteValues(const Catalogue& catalogue, uint64_t year, Random& random,
                 Writer& out) {
  out.Value(Extra("published"), DayIn(year, random), "date");
  std::string time =
      DayIn(2026 - random.Leaning(std::min<uint64_t>(2026 - year, 12)), random);
  time += "T" + TwoDigits(random.Uniform(24));
  time += ":" + TwoDigits(random.Uniform(60));
  time += ":" + TwoDigits(random.Uniform(60));
  out.Value(Extra("modified"), time + "Z", "dateTime");
  out.Integer(Extra("downloads"),
              random.Zipf(random.Chance(0.05) ? 1'000'000 : 2'000));
  if (random.Chance(0.4)) {
    const uint64_t cents = 499 + random.Leaning(20'000);
    out.Value(Extra("price"),
              std::to_string(cents / 100) + "." + TwoDigits(cents), "decimal");
  }
  if (random.Chance(0.6)) {
    const std::string digits = std::to_string(10'000 + random.Leaning(90'000));
    out.Value(Extra("score"),
              digits.substr(0, 1) + "." + digits.substr(1) + "E0", "double");
  }
  if (random.Chance(0.3)) {
    constexpr std::string_view kLanguages[] = {"en", "de", "en-gb", "fr", "es"};
    const std::string summary = Title(random);
    out.Text(Extra("summary"), summary,
             kLanguages[random.Skewed(std::size(kLanguages))]);
  }
  const uint64_t topic = random.Leaning(catalogue.topics);
  if (random.Chance(0.8)) out.Link(Extra("topic"), Catalogue::Topic(topic));
  if (random.Chance(0.3)) {
    out.Link(Extra("topic"), Catalogue::Topic((topic + 1 + random.Zipf(15)) %
                                              catalogue.topics));
  }
}

// Earlier publications only: recent ones, which gives triangles, and classics.
void WriteCitations(const Catalogue& catalogue, uint64_t number, Random& random,
                    Writer& out) {
  if (number == 0 || !random.Chance(0.36)) return;
  std::vector<uint64_t> cited;
  for (uint64_t left = 1 + random.Uniform(10); left > 0; --left) {
    const uint64_t other = random.Chance(0.6) ? number - 1 - random.Zipf(number)
                                              : random.Leaning(number);
    if (std::ranges::count(cited, other) > 0) continue;
    cited.push_back(other);
    out.Link(Extra("cites"), catalogue.Publication(other));
  }
}

void WriteSignatures(const Catalogue& catalogue, const std::string& publication,
                     const std::vector<uint64_t>& creators, bool editors,
                     Random& random, Writer& out) {
  for (size_t i = 0; i < creators.size(); ++i) {
    const std::string person = Catalogue::Person(creators[i]);
    const std::string signature = out.NewBlankNode();
    out.About(publication);
    out.Link(Dblp("createdBy"), person);
    out.Link(Dblp(editors ? "editedBy" : "authoredBy"), person);
    out.Link(Dblp("hasSignature"), signature);
    out.About(signature);
    out.Link(kType, Dblp("Signature"));
    out.Link(kType, Dblp(editors ? "EditorSignature" : "AuthorSignature"));
    out.Text(Dblp("signatureDblpName"), catalogue.Name(creators[i]));
    out.Link(Dblp("signatureCreator"), person);
    out.Integer(Dblp("signatureOrdinal"), i + 1);
    out.Link(Dblp("signaturePublication"), publication);
    if (random.Chance(0.18))
      out.Link(Dblp("signatureOrcid"), Catalogue::Orcid(creators[i]));
  }
}

std::string Byline(const Catalogue& catalogue,
                   const std::vector<uint64_t>& creators) {
  if (creators.empty()) return "";
  std::string names = catalogue.Name(creators[0]);
  if (creators.size() == 2) names += " and " + catalogue.Name(creators[1]);
  return names + (creators.size() > 2 ? " et al.: " : ": ");
}

}  // namespace

void WritePublication(const Catalogue& catalogue, uint64_t number,
                      Writer& out) {
  Random random = catalogue.Draws(Part::kPublication, number);
  const Placement place = catalogue.Place(number);
  const Kind kind = DrawKind(Catalogue::IsJournal(place.stream), random);
  const std::vector<uint64_t> creators =
      DrawCreators(catalogue.persons, random);
  const std::string node = catalogue.Publication(number);
  const std::string title = Title(random);
  out.About(node);
  out.Link(kType, Dblp("Publication"));
  out.Link(kType, Dblp(kind.type));
  out.Link(Dblp("bibtexType"),
           {"http://purl.org/net/nknouf/ns/bibtex#", kind.bibtex});
  out.Text(Dblp("title"), title);
  out.Text(kLabel, Byline(catalogue, creators) + title + " (" +
                       std::to_string(place.year) + ")");
  out.Integer(Dblp("numberOfCreators"), creators.size());
  WriteVenue(number, place, kind, random, out);
  WriteIdentifiers(catalogue, number, place, random, out);
  WriteValues(catalogue, place.year, random, out);
  WriteCitations(catalogue, number, random, out);
  WriteSignatures(catalogue, node, creators, kind.type == kEditorship.type,
                  random, out);
}

}  // namespace trivium::generator::dblp
