/** A suite of one test, which passes when `double.asm` beside it is `DOUBLE`. Its `expect` is on line 9. */
export const SUITE = `.include "zest.asm"
.include "double.asm"

.section "suite" appendto zest.suite
    describe "double"
    it "doubles A"
        ld a, 3
        call double
        expect.a.toBe 6
.ends
`;

export const routine = (body: string) => `.section "double" free\ndouble:\n    ${body}\n    ret\n.ends\n`;
export const DOUBLE = routine('add a, a');
