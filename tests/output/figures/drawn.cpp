#include "output/figures/drawn.hpp"

#include <algorithm>
#include <sstream>

#include <pugixml.hpp>

#include "helpers/catch.hpp"
#include "helpers/trees.hpp"
#include "output/figures/glyphs.hpp"
#include "properties/syntax/read_grammar.hpp"

namespace pg::test {
namespace {

figures::Font font_of(const pugi::xml_node& element) {
  return {element.attribute("font-size").as_double(), !element.attribute("font-weight").empty(),
          !element.attribute("font-style").empty(), !element.attribute("font-variant").empty()};
}

DrawnText measured(const pugi::xml_node& element) {
  const figures::Font font = font_of(element);
  DrawnText text{element.attribute("class").value(), element.text().get(), font.is_bold};
  double width = figures::text_width(text.text, font);
  for (const pugi::xml_node& mark : element.children("tspan")) {
    text.text += std::string(" ") + mark.text().get();
    width +=
        mark.attribute("dx").as_double() + figures::text_width(mark.text().get(), font_of(mark));
  }
  double x = element.attribute("x").as_double();
  double y = element.attribute("y").as_double();
  for (pugi::xml_node group = element.parent(); !group.attribute("transform").empty();
       group = group.parent()) {
    std::istringstream numbers(std::string(group.attribute("transform").value()).substr(10));
    double across = 0;
    double down = 0;
    numbers >> across >> down;
    x += across;
    y += down;
  }
  text.left = element.attribute("text-anchor").empty() ? x : x - width / 2;
  text.right = text.left + width;
  text.top = y - 0.9 * font.size;
  text.bottom = y + 0.25 * font.size;
  return text;
}

std::vector<std::string> texts_in_role(const std::vector<DrawnText>& texts, std::string_view role) {
  std::vector<std::string> found;
  for (const DrawnText& text : texts) {
    if (text.role == role) {
      found.push_back(text.text);
    }
  }
  return found;
}

}  // namespace

Drawn::Drawn(const std::string& svg) {
  pugi::xml_document document;
  REQUIRE(document.load_string(svg.c_str()).status == pugi::status_ok);
  const pugi::xml_node root = document.child("svg");
  title = root.child_value("title");
  width = root.attribute("width").as_double();
  height = root.attribute("height").as_double();
  for (const pugi::xpath_node& found : root.select_nodes("//text")) {
    texts.push_back(measured(found.node()));
  }
}

std::vector<std::string> Drawn::all(std::string_view role) const {
  return texts_in_role(texts, role);
}

std::vector<std::string> Drawn::from_the_left(std::string_view role) const {
  std::vector<DrawnText> sorted = texts;
  std::ranges::stable_sort(sorted, {}, &DrawnText::left);
  return texts_in_role(sorted, role);
}

std::string Drawn::first_collision() const {
  for (auto one = texts.begin(); one != texts.end(); ++one) {
    if (one->left < 0 || one->top < 0 || one->right > width || one->bottom > height) {
      return one->text + " leaves the page";
    }
    for (auto other = texts.begin(); other != one; ++other) {
      if (one->left < other->right && other->left < one->right && one->top < other->bottom &&
          other->top < one->bottom) {
        return one->text + " overlaps " + other->text;
      }
    }
  }
  return {};
}

std::string figure_of(const std::string& grammar, const std::string& tree,
                      const figures::Settings& settings) {
  const PropertyGrammar read = parse_grammar(grammar);
  const CompiledGrammar compiled(read);
  return figures::Illustrator(compiled, settings).draw({"file", "1"}, tree_of(tree)).text;
}

}  // namespace pg::test
