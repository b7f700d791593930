// Solves an instance file for at most half a second, and reports each better plan.
#include <covtour/covtour.hpp>
#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: solve_file FILE\n";
    return 2;
  }
  try {
    covtour::Solver solver;
    solver.set("time_limit", 0.5).on(COVTOUR_EVENT_NEW_BEST, [](const covtour::Event& event) {
      std::cerr << "cost " << event.figure(COVTOUR_FIGURE_COST) << '\n';
      return false;
    });
    const covtour::Solution solution = solver.solve(covtour::Instance::read(argv[1]));
    std::cout << solution.format("text");
    return solution.has_plan() ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
