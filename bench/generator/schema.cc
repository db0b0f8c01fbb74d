#include "bench/generator/schema.h"

#include <array>

namespace trivium::generator {

const KindShape& ShapeOf(Kind kind) {
  static const std::array<KindShape, kKinds> kShapes = {{
      // Building, mountain, street, church, watercourse, lake, island, ...
      {36, 1.5, {41176, 8502, 79007, 16970, 355304, 23397, 23442, 811979}},
      // Village, municipality, settlement, town, city, division, country.
      {7, 0.4, {532, 15284, 486972, 3957, 515, 56061, 6256}},
      // More than Wikidata's share, so that the largest answers stay large.
      {55, 0.01, {16521}, 0.99},
      {0, 0, {427626}, 1},
      {24, 0.02, {5}, 0.995},
      // Politician, athlete, artist, writer, profession.
      {0, 0.5, {82955, 2066131, 483501, 36180, 28640}},
      // Painting, film, book, album, sculpture, work.
      {10, 0.6, {3305213, 11424, 571, 482994, 860861, 386724}},
      // Scholarly article, article, academic journal article.
      {16, 0.02, {13442814, 191067, 18918145}, 0.9},
      // Business, organisation, university, band, museum, library.
      {5, 0.5, {4830453, 43229, 3918, 215380, 33506, 7075}},
      {4, 0.5, {1656682, 1190554}},
      // Chemical compound, gene, protein.
      {5, 2, {11173, 7187, 8054}},
      {3, 2, {151885, 2095, 34379}},
  }};
  return kShapes[kind];
}

std::span<const Subclass> UpperClasses() {
  static constexpr Subclass kEdges[] = {
      // Below "entity": object, agent, occurrence, geographic location.
      {488383, 35120},
      {24229398, 35120},
      {1190554, 35120},
      {2221906, 35120},
      {151885, 35120},
      // Places.
      {618123, 2221906},
      {618123, 488383},
      {82794, 618123},
      {811979, 618123},
      {41176, 811979},
      {16970, 41176},
      {79007, 811979},
      {8502, 82794},
      {355304, 82794},
      {23397, 82794},
      {23442, 82794},
      {56061, 82794},
      {486972, 82794},
      {532, 486972},
      {3957, 486972},
      {515, 486972},
      {515, 56061},
      {15284, 56061},
      {6256, 56061},
      // People and organisations.
      {215627, 24229398},
      {5, 215627},
      {28640, 151885},
      {82955, 215627},
      {2066131, 215627},
      {483501, 215627},
      {36180, 215627},
      {43229, 24229398},
      {4830453, 43229},
      {3918, 43229},
      {215380, 43229},
      {33506, 43229},
      {7075, 43229},
      // Works.
      {386724, 488383},
      {838948, 386724},
      {3305213, 838948},
      {11424, 838948},
      {860861, 838948},
      {482994, 386724},
      {571, 386724},
      {191067, 386724},
      {13442814, 191067},
      {18918145, 13442814},
      // The rest.
      {1656682, 1190554},
      {79529, 488383},
      {11173, 79529},
      {7187, 79529},
      {8054, 79529},
      {2095, 488383},
      {34379, 488383},
      {16521, 151885},
      {427626, 151885},
  };
  return kEdges;
}

std::span<const NamedItem> NamedItems() {
  static constexpr NamedItem kItems[] = {
      // Species, genus, family, order, class, kingdom; then the plants.
      {7432, {{kRank}, 13}},
      {34740, {{kRank}, 12}},
      {35409, {{kRank}, 9}},
      {36602, {{kRank}, 6}},
      {37517, {{kRank}, 4}},
      {36732, {{kRank}, 1}},
      {756, {{kTaxon}, 1}},
      // The United States, Germany, France, the United Kingdom.
      {30, {{kRegion}, 0}},
      {183, {{kRegion}, 1}},
      {142, {{kRegion}, 2}},
      {145, {{kRegion}, 3}},
  };
  return kItems;
}

std::span<const Property> CommonProperties() {
  using enum Value;
  static constexpr Property kProperties[] = {
      {kInstanceOf, {kSite}, 0, kPopular, {kSite, true}},
      {kSubclassOf, {kConcept, true}, 0, kPopular, {kConcept, true}},
      {kLocatedIn, {kSite}, 0, kAny, {kRegion}},
      {kCountryOf, {kSite}, 0, kCountry, {kRegion}},
      {kContains, {kRegion}, 0, kAny, {kRegion}},
      {kRegionCode, {kRegion}, 0, kIdentifier},
      {kParentTaxon, {kTaxon}, 0, kAny, {kTaxon}},
      {kTaxonRank, {kTaxon}, 0, kAny, {kRank}},
      {kSex, {kPerson}, 0, kGender},
      {kFather, {kPerson}, 0, kAny, {kPerson}},
      {kMother, {kPerson}, 0, kAny, {kPerson}},
      {kChild, {kPerson}, 0, kAny, {kPerson}},

      {625, {kSite}, 0.85, kPoint},                     // coordinates
      {18, {kSite}, 0.3, kUrl, {}, 2},                  // image
      {1435, {kSite}, 0.15, kPopular},                  // heritage status
      {2044, {kSite}, 0.1, kNumber},                    // elevation
      {403, {kSite}, 0.02, kAny, {kSite}},              // river mouth
      {4614, {kSite}, 0.02, kPopular, {kSite}},         // drainage basin
      {137, {kSite}, 0.03, kPopular, {kOrganisation}},  // operator
      {625, {kRegion}, 0.9, kPoint},
      {18, {kRegion}, 0.4, kUrl},
      {1082, {kRegion}, 0.6, kNumber, {}, 3},     // population
      {2046, {kRegion}, 0.3, kNumber},            // area
      {1448, {kRegion}, 0.2, kText},              // official name
      {47, {kRegion}, 0.15, kAny, {kRegion}, 6},  // shares border with
      {225, {kTaxon}, 1, kIdentifier},            // taxon name
      {18, {kTaxon}, 0.05, kUrl},

      {106, {kPerson}, 0.75, kPopular, {kOccupation, true}, 4},  // occupation
      {39, {kPerson}, 0.08, kPopular, {kOccupation, true}, 3},   // position
      {27, {kPerson}, 0.6, kCountry, {kRegion}},                 // citizenship
      {19, {kPerson}, 0.4, kAny, {kRegion}},                     // birthplace
      {20, {kPerson}, 0.15, kAny, {kRegion}},                // place of death
      {569, {kPerson}, 0.75, kDate},                         // birth
      {570, {kPerson}, 0.35, kDate},                         // death
      {735, {kPerson}, 0.6, kPopular},                       // given name
      {734, {kPerson}, 0.2, kAny},                           // family name
      {69, {kPerson}, 0.15, kPopular, {kOrganisation}, 2},   // educated at
      {463, {kPerson}, 0.04, kPopular, {kOrganisation}, 2},  // member of
      {166, {kPerson}, 0.07, kPopular, {}, 4},               // award
      {26, {kPerson}, 0.02, kAny, {kPerson}},                // spouse
      {18, {kPerson}, 0.15, kUrl},
      {425, {kOccupation, true}, 0.4, kAny},  // field of the occupation

      {170, {kWork}, 0.4, kAny, {kPerson}},                // creator
      {161, {kWork}, 0.15, kAny, {kPerson}, 12},           // cast member
      {57, {kWork}, 0.15, kAny, {kPerson}},                // director
      {136, {kWork}, 0.4, kPopular, {}, 2},                // genre
      {180, {kWork}, 0.2, kPopular, {kConcept, true}, 5},  // depicts
      {276, {kWork}, 0.3, kPopular, {kSite}},              // location
      {495, {kWork}, 0.3, kCountry, {kRegion}},            // origin
      {577, {kWork}, 0.5, kDate},                          // publication
      {18, {kWork}, 0.3, kUrl},
      {50, {kArticle}, 0.3, kAny, {kPerson}, 5},      // author
      {921, {kArticle}, 0.3, kPopular, {}, 3},        // main subject
      {1476, {kArticle}, 1, kText},                   // title
      {1433, {kArticle}, 0.95, kPopular, {kWork}},    // published in
      {2860, {kArticle}, 0.3, kAny, {kArticle}, 20},  // cites
      {577, {kArticle}, 0.95, kDate},

      {452, {kOrganisation}, 0.15, kPopular},               // industry
      {127, {kOrganisation}, 0.08, kAny, {kOrganisation}},  // owned by
      {kPartOf, {kOrganisation}, 0.1, kAny, {kOrganisation}},
      {112, {kOrganisation}, 0.06, kAny, {kPerson}},  // founded by
      {740, {kOrganisation}, 0.1, kAny, {kRegion}},   // formed in
      {159, {kOrganisation}, 0.3, kAny, {kRegion}},   // headquarters
      {571, {kOrganisation}, 0.5, kDate},             // inception
      {856, {kOrganisation}, 0.5, kUrl},              // website
      {625, {kOrganisation}, 0.3, kPoint},
      {585, {kEvent}, 0.6, kDate},     // point in time
      {580, {kEvent}, 0.3, kDate},     // start
      {582, {kEvent}, 0.3, kDate},     // end
      {641, {kEvent}, 0.5, kPopular},  // sport
      {625, {kEvent}, 0.1, kPoint},
      {kPartOf, {kEvent}, 0.3, kAny, {kEvent}},
      {2101, {kSubstance}, 0.1, kNumber},            // melting point
      {688, {kSubstance}, 0.3, kAny, {kSubstance}},  // encodes
      {527, {kConcept}, 0.1, kAny, {}, 4},           // has part
      {18, {kConcept}, 0.3, kUrl},
  };
  return kProperties;
}

}  // namespace trivium::generator
