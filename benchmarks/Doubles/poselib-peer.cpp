// Calls PoseLib on instances from standard input, one a line, for the suite 'doubles'.
// It prints the nanoseconds that a call takes, and then a line for each instance with its solutions in the family's unknowns.
#include <PoseLib/misc/re3q3.h>
#include <PoseLib/solvers/p3p.h>
#include <PoseLib/solvers/relpose_5pt.h>

#include <chrono>
#include <cstdio>
#include <functional>
#include <iostream>
#include <iterator>
#include <memory>
#include <sstream>

using Values = std::vector<double>;
using Points = std::vector<Eigen::Vector3d>;

// Only `solve` is timed. Converting to PoseLib's input and from its output is not.
struct Call {
    std::function<void()> solve;
    std::function<Values()> rows;
};

// Three rays with the given cosines, and a triangle with the given squared sides.
static Call p3p(const Values &v) {
    double c12 = v[0], d12 = v[1], c13 = v[2], d13 = v[3], c23 = v[4], d23 = v[5];
    double s12 = std::sqrt(1 - c12 * c12), y = (c23 - c12 * c13) / s12, side = std::sqrt(d12), foot = (d12 + d13 - d23) / (2 * side);
    Points rays{{1, 0, 0}, {c12, s12, 0}, {c13, y, std::sqrt(1 - c13 * c13 - y * y)}};
    Points corners{{0, 0, 0}, {side, 0, 0}, {foot, std::sqrt(d13 - foot * foot), 0}};
    auto poses = std::make_shared<std::vector<poselib::CameraPose>>();
    return {[=] { poses->clear(), poselib::p3p(rays, corners, poses.get()); }, [=] {
        Values rows;
        for (const auto &pose : *poses)
            for (const auto &corner : corners)
                rows.push_back((pose.R() * corner + pose.t).norm());
        return rows;
    }};
}

static Call quadrics3(const Values &v) {
    Eigen::Matrix<double, 3, 10> coefficients = Eigen::Matrix<double, 3, 10, Eigen::RowMajor>(v.data());
    auto found = std::make_shared<Eigen::Matrix<double, 3, 8>>();
    auto count = std::make_shared<int>();
    return {[=] { *count = poselib::re3q3::re3q3(coefficients, found.get()); },
        [=] { return Values(found->data(), found->data() + 3 * *count); }};
}

static Call relpose5(const Values &v) {
    Points first, second;
    for (size_t i = 0; i < v.size(); i += 4) {
        first.push_back(Eigen::Vector3d(v[i], v[i + 1], 1).normalized());
        second.push_back(Eigen::Vector3d(v[i + 2], v[i + 3], 1).normalized());
    }

    auto matrices = std::make_shared<std::vector<Eigen::Matrix3d>>();
    return {[=] { matrices->clear(), poselib::relpose_5pt(first, second, matrices.get()); }, [=] {
        Values rows;
        for (const auto &e : *matrices)
            for (int entry = 0; entry < 8; entry++)
                rows.push_back(e(entry / 3, entry % 3) / e(2, 2));
        return rows;
    }};
}

int main(int count, char **arguments) {
    std::string family = count == 2 ? arguments[1] : "";
    auto prepare = family == "p3p" ? p3p : family == "quadrics3" ? quadrics3 : family == "relpose5" ? relpose5 : nullptr;
    if (!prepare)
        return std::fputs("usage: poselib-peer p3p|quadrics3|relpose5 < instances\n", stderr), 2;

    std::vector<Call> calls;
    for (std::string line; std::getline(std::cin, line);) {
        std::istringstream words(line);
        calls.push_back(prepare(Values(std::istream_iterator<double>(words), {})));
    }

    using Clock = std::chrono::steady_clock;
    double done = 0;
    auto start = Clock::now();
    for (; Clock::now() - start < std::chrono::seconds(1); done += calls.size())
        for (const Call &call : calls)
            call.solve();
    std::printf("%g\n", std::chrono::duration<double, std::nano>(Clock::now() - start).count() / done);
    for (const Call &call : calls) {
        for (double value : call.rows())
            std::printf("%.17g ", value);
        std::puts("");
    }
}
