// usage: write_seeds DIRECTORY
#include <fstream>
#include <iostream>
#include <string>

#include "tests/fuzz/seeds.h"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: write_seeds DIRECTORY\n";
    return 2;
  }
  int index = 0;
  for (const std::string& seed : negpath::test::FuzzSeeds()) {
    const std::string path = std::string(argv[1]) + "/" + std::to_string(index++);
    if (!(std::ofstream(path, std::ios::binary) << seed << std::flush)) {
      std::cerr << "cannot write " << path << "\n";
      return 1;
    }
  }
  return 0;
}
