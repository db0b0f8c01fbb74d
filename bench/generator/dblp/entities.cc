#include "bench/generator/dblp/entities.h"

#include <string>
#include <string_view>

#include "bench/generator/dblp/texts.h"

namespace trivium::generator::dblp {
namespace {

// The related streams form a tree whose edges go both ways. Some of the others
// form pairs.
void WriteRelations(const Catalogue& catalogue, uint64_t number, Writer& out) {
  const auto link = [&](std::string_view predicate, uint64_t other) {
    if (other < catalogue.streams)
      out.Link(Dblp(predicate), Catalogue::Stream(other));
  };
  const auto include = [&](uint64_t other) {
    link("subStream", other);
    link("relatedStream", other);
  };
  if (number < catalogue.related_streams) {
    if (number > 0) link("relatedStream", (number - 1) / 3);
    for (uint64_t child = 3 * number + 1; child <= 3 * number + 3; ++child) {
      if (child < catalogue.related_streams) include(child);
    }
  } else if (number % 13 == 0) {
    include(number + 2);
  }
  if (number % 25 == 3) link("successorStream", number + 2);
  // The spelling is DBLP's.
  if (number % 25 == 5) link("predeccessorStream", number - 2);
}

}  // namespace

void WriteStream(const Catalogue& catalogue, uint64_t number, Writer& out) {
  Random random = catalogue.Draws(Part::kStream, number);
  const bool journal = Catalogue::IsJournal(number);
  const auto title = [&] {
    return (journal ? "Journal of " : "Conference on ") +
           Phrase(4, true, random);
  };
  out.About(Catalogue::Stream(number));
  out.Link(kType, Dblp("Stream"));
  out.Link(kType, Dblp(journal ? "Journal" : "Conference"));
  out.Text(kLabel, Catalogue::StreamName(number));
  out.Text(Dblp("primaryStreamTitle"), title());
  if (number % 10 == 1) out.Text(Dblp("formerStreamTitle"), title());
  if (number % 50 == 1) out.Text(Dblp("formerStreamTitle"), title());
  WriteRelations(catalogue, number, out);
}

void WritePerson(const Catalogue& catalogue, uint64_t number, Writer& out) {
  Random random = catalogue.Draws(Part::kPerson, number);
  const std::string name = catalogue.Name(number);
  const std::string key = Catalogue::PersonKey(number);
  out.About(Catalogue::Person(number));
  out.Link(kType, Dblp("Creator"));
  out.Link(kType, Dblp("Person"));
  out.Text(kLabel, name);
  out.Text(Dblp("primaryCreatorName"), name);
  out.Identifier("PersonalIdentifier", "dblp", key);
  if (random.Chance(0.15)) out.Link(Dblp("orcid"), Catalogue::Orcid(number));
  if (random.Chance(0.1))
    out.Link(Dblp("homepage"), {"http://example.org/home/", key});
  if (number % 2000 == 3)
    out.Link(Dblp("awardWebpage"), {"http://example.org/award/", key});
  if (random.Chance(0.6)) {
    out.Link(Extra("affiliation"),
             Catalogue::Organisation(random.Leaning(catalogue.organisations)));
  }
  if (random.Chance(0.5)) {
    out.Value(Extra("born"), DayIn(2000 - random.Leaning(70), random), "date");
  }
}

void WriteOrganisation(const Catalogue& catalogue, uint64_t number,
                       Writer& out) {
  constexpr std::string_view kCountries[] = {
      "US", "CN", "DE", "GB", "JP", "FR", "IN", "IT", "CA",
      "ES", "KR", "AU", "BR", "NL", "CH", "SE", "PL", "NG"};
  Random random = catalogue.Draws(Part::kOrganisation, number);
  const std::string town = Capitalised(InventedWord(number));
  out.About(Catalogue::Organisation(number));
  out.Link(kType, Extra("Organisation"));
  out.Text(kLabel, "University of " + town, "en");
  if (random.Chance(0.5)) out.Text(kLabel, "Universität " + town, "de");
  if (random.Chance(0.3)) out.Text(kLabel, "Université de " + town, "fr");
  if (random.Chance(0.1)) out.Text(kLabel, town + "大学", "ja");
  out.Text(Extra("country"), kCountries[random.Leaning(std::size(kCountries))]);
}

void WriteTopic(const Catalogue& catalogue, uint64_t number, Writer& out) {
  Random random = catalogue.Draws(Part::kTopic, number);
  const std::string word = InventedWord(number);
  out.About(Catalogue::Topic(number));
  out.Link(kType, Extra("Topic"));
  out.Text(kLabel, Capitalised(word) + " " + Phrase(1, false, random), "en");
  if (random.Chance(0.6)) out.Text(kLabel, Capitalised(word) + "prüfung", "de");
  if (random.Chance(0.4)) out.Text(kLabel, "théorie de " + word, "fr");
  if (number > 0)
    out.Link(Extra("broader"), Catalogue::Topic((number - 1) / 6));
}

}  // namespace trivium::generator::dblp
