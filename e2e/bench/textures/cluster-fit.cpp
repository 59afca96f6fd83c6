// The baseline: raw RGBA on standard input, libsquish's DXT1 blocks on standard output, and the
// processor seconds that they took on standard error. Usage: cluster-fit WIDTH HEIGHT
#include <squish.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const int width = std::atoi(argv[1]), height = std::atoi(argv[2]);
  const int flags = squish::kDxt1 | squish::kColourClusterFit;
  std::vector<squish::u8> pixels(4u * width * height);
  std::vector<squish::u8> blocks(squish::GetStorageRequirements(width, height, flags));
  if (std::fread(pixels.data(), 1, pixels.size(), stdin) != pixels.size()) return 1;

  const std::clock_t start = std::clock();
  squish::CompressImage(pixels.data(), width, height, blocks.data(), flags);
  std::fprintf(stderr, "%f", double(std::clock() - start) / CLOCKS_PER_SEC);
  return std::fwrite(blocks.data(), 1, blocks.size(), stdout) == blocks.size() ? 0 : 1;
}
