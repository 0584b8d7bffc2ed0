"""Writes sweep.json: seeded random parameters, at scales from 1e-9 to 1e12 and loads from 1e-6 to 1 - 1e-9."""

import random
from pathlib import Path

import oracle as o
from cases import SIZE_BASED, case, sheet, write
from extremes import beta, capped, means, normal, shifted, two_phases

ROUNDS = 9
draws = random.Random(1)


def short(value, digits=3):
    return float(f"{value:.{digits}g}")


def spread(low, high):
    """Uniform in the logarithm."""
    return short(low * (high / low) ** draws.random())


def load():
    return spread(1e-6, 0.9) if draws.random() < 0.4 else float(1 - o.num(short(spread(1e-9, 0.1), 1)))


def named(name, build, *parameters):
    return f"{name}({', '.join(map(str, parameters))})", build(*parameters), 1e-9


def index():
    return short(1 + spread(0.01, 20), 6)


def two_point(scale):
    sizes, rare = [scale, short(scale * spread(2, 1e9))], short(spread(1e-9, 0.5), 1)
    return named("Discrete", o.discrete, sizes, [float(1 - o.num(rare)), rare])


def hyperexponential(scale):
    rates, rare = [short(1 / scale), short(spread(1e-6, 0.5) / scale)], short(spread(1e-6, 0.5), 1)
    return named("Hyperexponential", o.hyperexponential, [float(1 - o.num(rare)), rare], rates)


def coxian(scale):
    fast, slow, onward = short(1 / scale), short(spread(1e-4, 0.5) / scale), spread(1e-4, 1)
    return f"Coxian([{fast}, {slow}], [{onward}])", two_phases(fast, slow, onward), 1e-9


def combined(scale):
    shape, limit = spread(0.3, 3), short(scale * spread(0.1, 10))
    inner = f"Weibull({shape}, {scale})"
    if draws.random() < 0.5:
        return f"min({inner}, {limit})", capped(o.weibull(shape, scale), o.num(limit)), 1e-9
    return f"{inner} + {limit}", shifted(o.weibull(shape, scale), o.num(limit)), 1e-9


def formulas(scale):
    shape, alpha, sigma = spread(0.2, 10), short(1 + spread(0.05, 5), 4), spread(0.1, 3)
    return [
        (f"Survival(exp(-(x / {scale})^{shape}))", o.weibull(shape, scale), 1e-7),
        (f"Cdf(1 - ({scale} / x)^{alpha}, {scale})", o.pareto(scale, alpha), 1e-7),
        (f"Hazard({alpha} / ({scale} + x))", o.lomax(scale, alpha), 1e-7),
        (f"Density(exp(-log(x / {scale})^2 / (2 * {sigma}^2)) / x)", o.lognormal(o.mp.log(o.num(scale)), sigma), 1e-7),
    ]


def distributions():
    def scale():
        return spread(1e-9, 1e12)

    low, start, centre = scale(), scale(), scale()
    return [
        named("Weibull", o.weibull, spread(0.1, 30), scale()),
        named("Gamma", o.gamma, spread(0.1, 100), scale()),
        named("Lognormal", o.lognormal, short(draws.uniform(-20, 27)), spread(0.05, 5)),
        named("Pareto", o.pareto, scale(), index()),
        named("Lomax", o.lomax, scale(), index()),
        named("BoundedPareto", o.bounded_pareto, low, short(low * spread(2, 1e12)), spread(0.1, 5)),
        named("Uniform", o.uniform, start, short(start * (1 + spread(1e-3, 1e3)), 6)),
        named("Beta", beta, spread(0.3, 30), spread(0.8, 30)),
        named("Normal", normal, centre, short(centre * spread(0.01, 10))),
        two_point(scale()),
        hyperexponential(scale()),
        coxian(scale()),
        combined(scale()),
        *formulas(scale()),
    ]


def variances(text, dist):
    rho, x = load(), short(float(dist.quantile(1 - spread(1e-4, 0.9))), 9)
    q = o.Queue(dist, rho)
    return case("laws", sheet(text, rho), {f"Var[T({p}, {x})]": q.response_variance(p, x) for p in SIZE_BASED[:3]}, 1e-7)


def overloaded(text, dist):
    rho = short(1 + spread(0.01, 10), 5)
    q, values = o.Queue(dist, rho), {}
    for p in SIZE_BASED[:2]:
        edge = q.critical_size(p)
        x = short(float(edge) * 0.9)
        values |= {f"criticalSize({p})": edge, f"growthRate({p})": q.rate * dist.sf(edge), f"E[T({p}, {x})]": q.response(p, x)}
    return case("overload", sheet(text, rho), values, 1e-7)


def ranked(text, dist):
    rho = short(1 - spread(1e-3, 0.99))
    q = o.Queue(dist, rho)
    return case("ranks", sheet(text, rho), {"E[T(Rank(age))]": q.mean_response("FB"), "E[T(Rank(-age))]": q.mean_response("FCFS")}, 1e-6)


def sweep():
    for turn in range(ROUNDS):
        for text, dist, tolerance in distributions():
            yield means(text, dist, load(), tolerance)
            if not dist.atoms:
                yield (variances, overloaded, ranked)[turn % 3](text, dist)


if __name__ == "__main__":
    write(Path(__file__).with_name("sweep.json"), list(sweep()))
