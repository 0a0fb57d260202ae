// gecode-sb: Gecode's FlatZinc interpreter, with symbreak's propagators and search methods.
//
// This is the only translation unit that reads Gecode's headers, which is most of the build.
#include <gecode/flatzinc.hh>

#include <fstream>
#include <iostream>

#include "annotation.hpp"
#include "constraints.hpp"
#include "engines.hpp"

namespace symbreak {

/// Solves the FlatZinc in `file`, or on standard input for "-". Returns the exit status.
inline int solve(const std::string& file, fz::FlatZincOptions& options,
                 Gecode::Support::Timer& timer) {
  Gecode::Rnd random(options.seed());
  fz::Printer printer;
  const auto space = std::make_unique<ChannelSpace>(random);
  const bool parsed = file == "-" ? fz::parse(std::cin, printer, std::cerr, space.get(), random)
                                  : fz::parse(file, printer, std::cerr, space.get(), random);
  if (!parsed) return EXIT_FAILURE;
  post_dynamic_search(*space, random, options.decay());
  space->createBranchers(printer, space->solveAnnotations(), options, false, std::cerr);
  space->shrinkArrays(printer);
  space->post_needed_channels();

  std::ofstream output;
  if (options.output()) {
    output.open(options.output());
    if (!output) throw fz::Error(options.output(), "cannot be written");
  }
  space->run(options.output() ? output : std::cout, printer, options, timer);
  return EXIT_SUCCESS;
}

}  // namespace symbreak

int main(int argc, char* argv[]) {
  Gecode::Support::Timer timer;
  timer.start();
  if (argc == 2 && std::string(argv[1]) == "--version") {
    std::cout << GECODE_VERSION << '\n';
    return EXIT_SUCCESS;
  }
  Gecode::FlatZinc::FlatZincOptions options("gecode-sb");
  options.parse(argc, argv);
  if (argc != 2) {
    std::cerr << "Usage: " << argv[0] << " [options] FILE.fzn (-help lists the options)\n";
    return EXIT_FAILURE;
  }
  options.name(argv[1]);
  symbreak::register_constraints();
  try {
    return symbreak::solve(argv[1], options, timer);
  } catch (const Gecode::FlatZinc::Error& error) {
    std::cerr << "Error: " << error.toString() << '\n';
  } catch (const Gecode::FlatZinc::AST::TypeError& error) {
    std::cerr << "Error: a search annotation is malformed: " << error.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "Error: " << error.what() << '\n';
  }
  return EXIT_FAILURE;
}
