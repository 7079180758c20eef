"""Random programs from templates, in which each capital letter is a hole."""


def fill(template, random, grammar, leaves, depth):
    def filling(hole):
        if hole not in grammar or depth <= 0 or random.random() < 0.3:
            return random.choice(leaves[hole])
        return fill(random.choice(grammar[hole]), random, grammar, leaves, depth - 1)

    return "".join(filling(each) if each in leaves else each for each in template)
