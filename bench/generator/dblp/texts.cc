#include "bench/generator/dblp/texts.h"

#include <string_view>
#include <vector>

#include "bench/generator/dblp/writer.h"

namespace trivium::generator::dblp {
namespace {

// Each list starts with its most frequent entry, and a space ends every entry.
constexpr std::string_view kWords =
    "of for and in a the on with based using networks to learning systems "
    "analysis data an model design control approach algorithm from neural "
    "detection network system time efficient deep optimization adaptive "
    "image estimation performance dynamic distributed via method wireless "
    "information by models framework computing new evaluation study software "
    "management power classification recognition towards linear robust "
    "mobile graphs application problem algorithms parallel optimal energy "
    "security fuzzy machine communication modeling prediction graph search "
    "knowledge web sensor scheduling language semantic online nonlinear "
    "random logic architecture processing hybrid under channel video "
    "simulation social fast cloud large scale feature visual clustering "
    "selection tracking support decision services theory programming "
    "environment structure memory generation retrieval automatic database "
    "query queries mining human robot planning routing privacy quality "
    "stochastic segmentation verification testing interactive virtual "
    "multiple improved low high real through between over complexity "
    "approximation bounds trees codes games agents sparse spatial temporal "
    "reinforcement transfer attention embedding inference probabilistic "
    "Bayesian Markov Gaussian Boolean quantum secure protocol cache compiler "
    "storage index join stream transaction recovery consistency replication "
    "sampling ranking recommendation translation speech text document "
    "medical clinical traffic vehicle grid edge internet hardware circuit "
    "signal filter noise frequency matrix kernel convex discrete finite "
    "formal reasoning ontology survey review case empirical experimental "
    "practical scalable reliable federated generative adversarial "
    "explainable incremental concurrent lightweight cooperative autonomous "
    "heterogeneous evolutionary genetic numerical geometric statistical "
    "cognitive digital open smart local global partial minimal maximum "
    "shortest path flow cost risk trust user student education health market "
    "supply chain process workflow requirements specification synthesis "
    "compression encoding mapping matching alignment fusion reconstruction "
    "localization allocation assessment monitoring discovery representation "
    "visualization naïve Gödel Erdős Poincaré Schrödinger Bézier 3D 5G GPU "
    "FPGA RDF SQL XML IoT ";
constexpr std::string_view kGivenNames =
    "Wei David Michael Maria Jun Daniel Anna Thomas Li Peter Yan John "
    "Christian Andrea Jing Paul Laura Martin Xin Robert Elena Carlos Ali "
    "Sara Hui Marco James Julia Mohammad Stefan Ming Luca José Chen "
    "Alexander Eva Hiroshi Richard Ana Jan Lei Mark Sofia Ahmed Yuki "
    "Christopher Nina Pierre Rahul Olga Jürgen Fatima Ivan Priya Kenji "
    "Barbara Antonio François Hao Emma Giovanni Natalia Andrés Min Sebastian "
    "Claudia Omar Søren Katarzyna Vijay Ingrid Björn Amir Chiara Dmitri "
    "Hélène Tomáš Mei Kwame Zoë Łukasz Aisha Seung Gabriel Irina Nikolaos "
    "Özlem Benjamin Rosa Émile ";
constexpr std::string_view kFamilyNames =
    "Wang Zhang Li Liu Chen Yang Kim Lee Huang Wu Smith Zhao Zhou Kumar Xu "
    "Singh Park Müller Nguyen García Lin Sun Johnson Silva Tanaka Brown "
    "Schmidt Sharma Martínez Suzuki Williams Gupta Rossi Miller Santos Khan "
    "Ivanov Fischer Anderson López Sato Cohen Weber Costa Taylor Yamamoto "
    "Martin Novák Jones Kowalski Hansen Pereira Wagner Patel Fernández "
    "Nakamura Dubois Johansson Yılmaz Papadopoulos Bianchi Schneider Petrova "
    "Hoffmann O'Brien Andersson Rodríguez Nielsen Kovács Popescu Jensen "
    "Oliveira Okafor Virtanen Lefèvre Schröder Kobayashi Mensah Thompson "
    "Gonçalves Dvořák Eriksson Rahman Campbell Ferreira Moreau Jørgensen "
    "Wiśniewski Takahashi Compton ";

// Zipf's law then gives the real words half of all draws.
constexpr uint64_t kVocabulary = (1 << 16) - 1;

std::vector<std::string_view> Split(std::string_view list) {
  std::vector<std::string_view> entries;
  while (!list.empty()) {
    entries.push_back(list.substr(0, list.find(' ')));
    list.remove_prefix(entries.back().size() + 1);
  }
  return entries;
}

std::string Name(const std::vector<std::string_view>& common, double share,
                 uint64_t rare, Random& random) {
  if (random.Chance(share))
    return std::string(common[random.Leaning(common.size())]);
  return Capitalised(InventedWord(random.Leaning(rare)));
}

}  // namespace

std::string InventedWord(uint64_t number) {
  static const auto kSyllables = Split(
      "ba ber cal chi cor da del dor fa fen gar gi han ho is jo ka kin la lem "
      "li ma mer mon na nel no or pa per qui ra ren ros sa sen shi sto ta ter "
      "tri ul va vin wen xi yo zan ");
  const uint64_t base = kSyllables.size();
  std::string word;
  // At least two syllables.
  for (number += base; number > 0; number /= base)
    word += kSyllables[number % base];
  return word;
}

std::string Capitalised(std::string word) {
  if (word[0] >= 'a' && word[0] <= 'z') word[0] -= 'a' - 'A';
  return word;
}

std::string Phrase(uint64_t words, bool capitals, Random& random) {
  static const auto kReal = Split(kWords);
  std::string phrase;
  for (uint64_t i = 0; i < words; ++i) {
    const uint64_t rank = random.Zipf(kVocabulary);
    const std::string word =
        rank < kReal.size() ? std::string(kReal[rank]) : InventedWord(rank);
    if (i > 0) phrase += ' ';
    phrase += capitals && word.size() > 3 ? Capitalised(word) : word;
  }
  return phrase;
}

std::string Title(Random& random) {
  uint64_t words = 4 + random.Uniform(9);
  words += random.Uniform(8);
  const bool capitals = random.Chance(0.55);
  return Capitalised(Phrase(words, capitals, random)) + ".";
}

std::string PersonName(Random& random) {
  static const auto kGiven = Split(kGivenNames);
  static const auto kFamily = Split(kFamilyNames);
  std::string name = Name(kGiven, 0.7, 20'000, random) + " ";
  if (random.Chance(0.25)) {
    name += static_cast<char>('A' + random.Uniform(26));
    name += ". ";
  }
  return name + Name(kFamily, 0.25, 200'000, random);
}

std::string DayIn(uint64_t year, Random& random) {
  constexpr uint64_t kDays[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  const uint64_t month = random.Uniform(12);
  return std::to_string(year) + "-" + TwoDigits(month + 1) + "-" +
         TwoDigits(random.Uniform(kDays[month]) + 1);
}

}  // namespace trivium::generator::dblp
