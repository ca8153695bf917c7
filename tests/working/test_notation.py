from portwise.working.notation import (
    Fenced,
    Fraction,
    Grid,
    Root,
    Scripts,
    Word,
    in_row,
    latex,
    latex_prose,
    sign,
)


def test_latex():
    z0 = Scripts(Word("Z", "letter"), Word("in"), Word("−1"))
    grid = Fenced(Grid(((Word("1"), Root(Word("Γ"))), (Word("0"), Word("2 pF")))), "[")
    assert latex(in_row(Fraction(z0, Word("2")), sign("+"), in_row(grid))) == (
        r"\dfrac{{Z}_{\mathrm{in}}^{-1}}{2} + "
        r"\left[ \begin{array}{cc} 1 & \sqrt{\Gamma } \\ 0 & 2\,\mathrm{pF} \end{array} \right]"
    )


def test_a_users_words_stay_words():
    assert latex_prose(r"L_1 \input{x} 5% Γ") == r"L\_1 \textbackslash{}input\{x\} 5\% $\Gamma$"
