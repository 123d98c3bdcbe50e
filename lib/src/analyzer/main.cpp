#include "analyzer/command.hpp"

int main(int argc, char** argv) {
  return holdfast::detail::analyzer::run("holdfast-fit", {argv + 1, argv + argc});
}
