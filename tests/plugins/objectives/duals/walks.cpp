#include "instances.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

/// Steps whose length sweeps from long to tiny and back, now and then in one variable only or very far.
struct RandomWalk : sg::Method {
    static constexpr sg::About about{.name = "random-walk", .summary = "Wanders about the start."};
    double size = real("size", 1, nullptr, "The longest step.");
    sg::Random random{7};
    sg::Vector x = {};
    sg::Vector visited = {};
    sg::Vector g = {};
    int count = 0;

    void start(sg::In first) { x = g = first; }

    sg::Iteration iterate() {
        const double length = size * std::pow(1e-4, std::abs(std::sin(++count / 30.0)));
        for (double& entry : x) {
            entry += length * random.uniform(-1, 1);
        }
        x[count % x.size()] += count % 5 == 0 ? 20 * length : 0;
        x = problem().has(SG_TRAIT_FREE) ? x : sg::Vector(x.cwiseMax(0.0));
        visited = count % 41 == 0 ? sg::Vector(1e6 * x) : x;
        const auto evaluation = problem().evaluate(visited, g);
        return {.x = visited.data(), .value = evaluation.value, .subgradient_norm = evaluation.subgradient_norm};
    }
};

Result walk(const std::string& objective, double size, int steps, int threads = 1) {
    Result result = trace({{"objective", objective},
                           {"method", sg::concat("random-walk size=", size)},
                           {"max-iterations", sg::concat(steps)},
                           {"threads", sg::concat(threads)}});
    REQUIRE(std::ssize(result.records) == steps + 1);
    return result;
}

template <class Instance>
void check_walk(const std::string& objective, const Instance& instance, const Result& result) {
    for (const Record& record : result.records) {
        CHECK(record.value == near(instance.dual(record.x), 1e-10));
    }
    // A fresh instance has skipped nothing, and must give the same bits. Its plane must lie above the whole walk.
    for (const int k : {47, 130, 235}) {
        const Record& here = result.records.at(k);
        const Result fresh = evaluate(objective, here.x);
        CHECK(fresh.value == here.value);
        for (const Record& other : result.records) {
            double plane = fresh.value;
            for (std::size_t i = 0; i < here.x.size(); ++i) {
                plane += fresh.subgradient[i] * (other.x[i] - here.x[i]);
            }
            CHECK(other.value <= plane + 1e-9 * (1 + std::abs(plane)));
        }
    }
}

using Place = Eigen::Array3d;

double on_sphere(const Place& a, const Place& b) {
    const auto radians = [](double angle) { return 3.141592 * (std::trunc(angle) + std::fmod(angle, 1) / 0.6) / 180; };
    const double cosine = std::sin(radians(a[0])) * std::sin(radians(b[0])) +
                          std::cos(radians(a[0])) * std::cos(radians(b[0])) * std::cos(radians(a[1]) - radians(b[1]));
    return std::floor(6378.388 * std::acos(std::min(cosine, 1.0)) + 1);
}

/// Walks on cities in clusters of all sizes, whose coordinates are multiples of `unit` from -side to side.
void check_coordinates(const std::string& type, double side, double unit, double step,
                       double (*distance)(const Place&, const Place&)) {
    constexpr int cities = 90;
    CAPTURE(type);
    sg::Random random(9);
    const int axes = type.ends_with("3D") ? 3 : 2;
    std::string file = sg::concat("DIMENSION: ", cities, "\nEDGE_WEIGHT_TYPE: ", type, "\nNODE_COORD_SECTION");
    std::vector<Place> places(cities, Place::Zero());
    for (int city = 0; city < cities; ++city) {
        const double spread = city % 15 == 0 ? 1 : std::pow(0.3, city / 15);
        file += sg::concat('\n', city + 1);
        for (int axis = 0; axis < axes; ++axis) {
            const double near = std::lerp(places[city - city % 15][axis], random.uniform(-side, side), spread);
            places[city][axis] = unit * std::round(near / unit);
            file += sg::concat(' ', places[city][axis]);
        }
    }
    instances::Tour tour(cities, 1, random);
    for (int a = 0; a < cities; ++a) {
        std::ranges::transform(places, tour.distances[a].begin(), [&](auto& b) { return distance(places[a], b); });
    }
    const TempFolder folder;
    const std::string objective = instances::objective("held-karp", folder, file + '\n');
    check_walk(objective, tour, walk(objective, step, 240));
}

} // namespace

SG_COMPONENT(RandomWalk)

TEST_CASE("skipping columns leaves every value of a set cover exact") {
    const TempFolder folder;
    sg::Random random(4);
    for (const int longest : {3, 12}) {
        const instances::Cover cover(40, 600, longest, random);
        const std::string objective = instances::objective("set-cover", folder, cover.rail());
        const Result result = walk(objective, 0.1, 300);
        check_walk(objective, cover, result);
        CHECK(result.counters.at("matrix_passes") < 200);
    }
}

TEST_CASE("skipping edges leaves every 1-tree exact, also among ties") {
    const TempFolder folder;
    sg::Random random(5);
    for (const auto& [cities, side] : {std::pair(70, 1000), std::pair(64, 4), std::pair(33, 1)}) {
        const instances::Tour tour(cities, side, random);
        const std::string objective = instances::objective("held-karp", folder, tour.file("UPPER_ROW"));
        const Result result = walk(objective, side / 50.0, 300);
        check_walk(objective, tour, result);
        CHECK(result.counters.at("edge_surveys") < 250);
    }
}

TEST_CASE("skipping regions of the plane leaves every 1-tree exact, also among ties") {
    const auto euclidean = [](const Place& a, const Place& b) { return std::round((a - b).matrix().norm()); };
    check_coordinates("EUC_2D", 1e4, 1, 30, euclidean);
    check_coordinates("EUC_2D", 2, 1, 0.1, euclidean);
}

TEST_CASE("skipping regions of space or of the globe leaves every 1-tree exact") {
    check_coordinates("MAN_3D", 500, 1, 5, [](const Place& a, const Place& b) { return (a - b).abs().sum(); });
    check_coordinates("GEO", 180, 0.25, 30, on_sphere);
}

TEST_CASE("an assignment's values are those of its formula") {
    const TempFolder folder;
    sg::Random random(6);
    const instances::Assignment assignment(6, 50, random);
    const std::string objective = instances::objective("assignment", folder, assignment.file());
    check_walk(objective, assignment, walk(objective, 0.3, 300));
}

TEST_CASE("large duals give the same bits on any number of threads") {
    const TempFolder folder;
    sg::Random random(8);
    const auto compare = [&](const char* name, const auto& instance, const std::string& file) {
        const std::string objective = instances::objective(name, folder, file);
        const Result one = walk(objective, 1, 6, 1);
        const Result three = walk(objective, 1, 6, 3);
        CHECK(three.records.back().value == near(instance.dual(three.records.back().x), 1e-10));
        for (std::size_t k = 0; k < one.records.size(); ++k) {
            CHECK(one.records[k].value == three.records[k].value);
            CHECK(one.records[k].subgradient_norm == three.records[k].subgradient_norm);
        }
    };
    const instances::Cover cover(1000, 60'000, 20, random);
    compare("set-cover", cover, cover.rail());
    const instances::Tour tour(400, 10'000, random);
    compare("held-karp", tour, tour.file("LOWER_ROW"));
}
