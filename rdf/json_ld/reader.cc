// The Expansion Algorithm and Deserialize JSON-LD to RDF, sections 5.1 and 8.1
// of the JSON-LD 1.1 Processing Algorithms, in one pass. No expanded document
// and no node map is built: each triple is given as soon as it is known.

#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "rdf/json_ld/element.h"
#include "rdf/json_ld/values.h"
#include "rdf/readers/syntaxes.h"
#include "rdf/vocabulary.h"

namespace trivium {
namespace json_ld {
namespace {

using enum Element::Keyword;
using Container = TermDefinition::Container;
using ItemSink = absl::FunctionRef<void(const Item&)>;

// What lies around a value.
struct Setting {
  // The same in another context.
  Setting In(const ContextPtr& other) const {
    Setting setting = *this;
    setting.context = &other;
    setting.term = key ? other->Find(*key) : nullptr;
    return setting;
  }

  const ContextPtr* context;
  const Term* graph;                     // Null for the default graph.
  const TermDefinition* term = nullptr;  // Of the property, if that has one.
  bool is_free = false;                  // Whether no property has it.
  std::optional<std::string_view> key;   // Of the property.
  bool in_list = false;
  bool from_map = false;
  // For a node without an @id. Only an id map gives one.
  const Term* id = nullptr;
  // Whether each item is put into a graph of its own, which then stands for it.
  enum class Wrap { kNo, kUnlessGraph, kAlways } wrap = Wrap::kNo;
};

class Expander {
 public:
  Expander(const ReadOptions& options, Output& output)
      : contexts_(options), output_(output) {}

  // `is_whole` says whether the value is a document, and no item of an array.
  void ExpandTop(const Json& value, bool is_whole) {
    const Setting top = {&contexts_.initial(), nullptr, nullptr,
                         /*is_free=*/true};
    if (!is_whole || !value.is_object()) return Expand(value, top, Ignore);
    const Element element = Open(value, top);
    if (!element.Has(kGraph) || !element.HasOnly({kGraph}))
      return ExpandElement(element, top, Ignore);
    ExpandGraph(*element.Find(kGraph), nullptr);
  }

 private:
  static void Ignore(const Item& /*item*/) {}

  Element Open(const Json& object, const Setting& setting) {
    return {object,           *setting.context, setting.term,
            setting.from_map, contexts_,        output_};
  }

  void Expand(const Json& value, const Setting& setting, ItemSink sink) {
    if (value.is_null()) return;
    if (value.is_object())
      return ExpandElement(Open(value, setting), setting, sink);
    if (value.is_array()) {
      return value.ForEach([&](const Json& item) {
        if (setting.in_list && item.is_array())
          return sink(ExpandList(item, setting));
        Expand(item, setting, sink);
      });
    }
    if (setting.is_free) return;
    if (setting.wrap != Setting::Wrap::kNo)
      return sink({Item::Kind::kNode, NameOf(setting)});
    if (setting.term == nullptr || setting.term->scoped.value == nullptr)
      return sink(
          ItemOfScalar(value, **setting.context, setting.term, output_));
    const ContextPtr scoped =
        contexts_.WithPropertyScoped(*setting.context, setting.term);
    sink(ItemOfScalar(value, *scoped, scoped->Find(*setting.key), output_));
  }

  void ExpandElement(const Element& element, const Setting& setting,
                     ItemSink sink) {
    CheckScalarKeywords(element);
    const bool is_graph =
        element.Has(kGraph) && element.HasOnly({kGraph, kId, kIndex});
    const bool is_collection = element.Has(kList) || element.Has(kSet);
    if (is_collection && !element.Has(kValue) &&
        !element.HasOnly({kList, kIndex}) && !element.HasOnly({kSet, kIndex})) {
      Fail("invalid set or list object",
           "beside @list or @set there may be only @index",
           *element.Find(element.Has(kList) ? kList : kSet)->value);
    }
    Setting inner = setting.In(element.context);
    if (element.Has(kSet) && !element.Has(kValue)) {
      inner.from_map = false;
      Expand(*element.Find(kSet)->value, inner, sink);
    } else if (setting.wrap == Setting::Wrap::kAlways ||
               (setting.wrap == Setting::Wrap::kUnlessGraph && !is_graph)) {
      const Item graph = {Item::Kind::kNode, NameOf(setting)};
      ExpandElement(element,
                    {&element.context, &graph.term, nullptr, /*is_free=*/true},
                    Ignore);
      sink(graph);
    } else if (element.Has(kValue)) {
      if (const std::optional<Item> item = ItemOfValueObject(element, output_))
        sink(*item);
    } else if (element.Has(kList)) {
      if (!setting.is_free)
        sink(ExpandList(*element.Find(kList)->value, inner));
    } else if (!element.Has(kLanguage) || !element.HasOnly({kLanguage})) {
      sink(ExpandNode(element, setting));
    }
  }

  Term NameOf(const Setting& setting) {
    return setting.id != nullptr ? *setting.id : output_.NewNode();
  }

  Item ExpandNode(const Element& element, const Setting& setting) {
    std::string scratch;
    const Element::Entry* id = element.Find(kId);
    const Item node = {
        Item::Kind::kNode,
        id != nullptr ? output_.Node((*id->context)
                                         ->Expand(id->value->text,
                                                  Context::kToBase, scratch),
                                     *id->value)
                      : NameOf(setting)};
    for (const auto& [keyword, entry] : element.keyword_entries) {
      if (keyword == kType) {
        entry.value->ForEach([&](const Json& type) {
          output_.Emit(node.term, rdf_.type,
                       output_.Node(element.type_context->Expand(
                                        type.text, Context::kToBoth, scratch),
                                    type),
                       setting.graph);
        });
      } else if (keyword == kGraph) {
        ExpandGraph(entry, &node.term);
      } else if (keyword == kIncluded) {
        ExpandIncluded(entry, setting.graph);
      } else if (keyword == kReverse) {
        ExpandReverse(entry, node.term, setting.graph);
      }
    }
    for (const Element::Entry& property : element.properties)
      ExpandProperty(property, node.term, setting.graph, false);
    return node;
  }

  void ExpandGraph(const Element::Entry& entry, const Term* name) {
    Expand(*entry.value, {entry.context, name, nullptr, /*is_free=*/true},
           Ignore);
  }

  void ExpandIncluded(const Element::Entry& entry, const Term* graph) {
    Expand(*entry.value, {entry.context, graph}, [&](const Item& item) {
      if (item.kind != Item::Kind::kNode)
        Fail("invalid @included value", "expected nodes", *entry.value);
    });
  }

  void ExpandReverse(const Element::Entry& entry, const Term& node,
                     const Term* graph) {
    if (!entry.value->is_object())
      Fail("invalid @reverse value", "expected an object", *entry.value);
    const Element element = Open(*entry.value, {entry.context, graph});
    if (element.keywords != 0)
      Fail("invalid reverse property map", "it cannot have keywords",
           *entry.value);
    for (const Element::Entry& property : element.properties)
      ExpandProperty(property, node, graph, true);
  }

  void ExpandProperty(const Element::Entry& property, const Term& node,
                      const Term* graph, bool is_reversed) {
    const Json& value = *property.value;
    const TermDefinition* term = property.term;
    const uint8_t containers = term != nullptr ? term->containers : 0;
    if (term != nullptr && term->is_reverse) is_reversed = !is_reversed;
    const auto state = [&](const Item& item) {
      if (!is_reversed)
        return output_.Emit(node, property.predicate, item.term, graph);
      if (item.kind != Item::Kind::kNode)
        Fail("invalid reverse property value",
             "a value or a list cannot be a subject", value);
      output_.Emit(item.term, property.predicate, node, graph);
    };
    Setting setting = {property.context, graph, term, false, value.key};
    if (term != nullptr && term->type == "@json") {
      state(ItemOfJson(value));
    } else if ((containers & Container::kLanguage) && value.is_object()) {
      ExpandLanguageMap(value, setting, state);
    } else if ((containers &
                (Container::kIndex | Container::kId | Container::kType)) &&
               value.is_object()) {
      for (const Json& member : value.children)
        ExpandMapEntry(member, setting, state);
    } else if ((containers & Container::kList) && !value.is_null()) {
      state(IsListObject(value, setting) ? ExpandListObject(value, setting)
                                         : ExpandList(value, setting));
    } else {
      if ((containers & Container::kGraph) &&
          !(containers & (Container::kId | Container::kIndex)))
        setting.wrap = Setting::Wrap::kAlways;
      Expand(value, setting, state);
    }
  }

  bool IsListObject(const Json& value, const Setting& setting) {
    return value.is_object() && Open(value, setting).Has(kList);
  }

  Item ExpandListObject(const Json& value, const Setting& setting) {
    Item list;
    Expand(value, setting, [&list](const Item& item) { list = item; });
    return list;
  }

  Item ExpandList(const Json& items, const Setting& setting) {
    Item list = {Item::Kind::kList, rdf_.nil};
    Term last;
    Setting inner = {setting.context, setting.graph, setting.term, false,
                     setting.key};
    inner.in_list = true;
    Expand(items, inner, [&](const Item& item) {
      Term cell = output_.NewNode();
      if (last.empty()) list.term = cell;
      output_.Emit(last, rdf_.rest, cell, setting.graph);
      output_.Emit(cell, rdf_.first, item.term, setting.graph);
      last = std::move(cell);
    });
    output_.Emit(last, rdf_.rest, rdf_.nil, setting.graph);
    return list;
  }

  void ExpandLanguageMap(const Json& map, const Setting& setting,
                         ItemSink sink) {
    const Context& context = **setting.context;
    const std::string direction =
        setting.term->direction.value_or(context.direction);
    std::string scratch;
    for (const Json& member : map.children) {
      const bool is_none = context.Expand(member.key, Context::kToVocabulary,
                                          scratch) == "@none";
      member.ForEach([&](const Json& text) {
        if (text.is_null()) return;
        if (!text.is_string())
          Fail("invalid language map value", "expected a string", text);
        sink({Item::Kind::kValue,
              output_.Text(text, is_none ? "" : member.key, direction)});
      });
    }
  }

  // A member of an index, id or type map.
  void ExpandMapEntry(const Json& member, const Setting& setting,
                      ItemSink sink) {
    const TermDefinition& term = *setting.term;
    const Context& active = **setting.context;
    const Json key = {.type = Json::Type::kString,
                      .text = member.key,
                      .line = member.line,
                      .column = member.column};
    std::string scratch;
    const bool is_none =
        active.Expand(key.text, Context::kToVocabulary, scratch) == "@none";
    ContextPtr context = *setting.context;
    if (!(term.containers & Container::kIndex) && active.previous)
      context = active.previous;
    if (term.containers & Container::kType)
      context = contexts_.WithTypeScoped(context, context->Find(key.text));

    Setting inner = setting.In(context);
    inner.from_map = true;
    if (term.containers & Container::kGraph)
      inner.wrap = Setting::Wrap::kUnlessGraph;
    // What the key says of each item.
    Term id;
    Term predicate;
    Term object;
    if (is_none) return Expand(member, inner, sink);
    if (term.containers & Container::kId) {
      id =
          output_.Node(active.Expand(key.text, Context::kToBase, scratch), key);
      inner.id = &id;
    } else if (term.containers & Container::kType) {
      predicate = rdf_.type;
      object =
          output_.Node(active.Expand(key.text, Context::kToBoth, scratch), key);
    } else if (!term.index.empty()) {
      predicate =
          output_.Iri(active.Expand(term.index, Context::kToVocabulary, scratch)
                          .value_or(""),
                      key);
      object = ItemOfScalar(key, active, active.Find(term.index), output_).term;
    }
    Expand(member, inner, [&](const Item& item) {
      if (!predicate.empty() && item.kind == Item::Kind::kValue)
        Fail("invalid value object",
             "a value cannot have the property of its index", member);
      output_.Emit(item.term, predicate, object, setting.graph);
      sink(item);
    });
  }

  ContextProcessor contexts_;
  Output& output_;
  const RdfVocabulary rdf_;
};

}  // namespace
}  // namespace json_ld

void ReadJsonLd(const ByteSource& source, const ReadOptions& options,
                const QuadSink& sink) {
  json_ld::JsonParser parser(source, options);
  json_ld::Output output(options, sink);
  json_ld::Expander expander(options, output);
  for (int c = parser.Next(); c != Lexer::kEnd; c = parser.Next()) {
    output.StartDocument();
    parser.ReadEach([&](const json_ld::Json& value) {
      try {
        if (c != '[' && c != '{')
          json_ld::Fail("invalid document", "expected an object or an array",
                        value);
        expander.ExpandTop(value, c == '{');
      } catch (const json_ld::PlacedFault& fault) {
        throw Error(fault.cause(), output.Placed(fault.what(), fault.place));
      } catch (const json_ld::Fault& fault) {
        throw Error(fault.cause(), output.Placed(fault.what(), value));
      }
    });
  }
  output.RefusePlainJson();
}

}  // namespace trivium
