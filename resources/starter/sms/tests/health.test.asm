describe "health.damage"

it "takes the damage from the health"
    ld a, 10
    ld b, 3
    call health.damage
    expect.a.toBe 7
    expect.zeroFlag.toBe 0

it "stops at zero"
    ld a, 2
    ld b, 3
    call health.damage
    expect.a.toBe 0
    expect.zeroFlag.toBe 1

it "changes only A and the flags"
    zest.initRegisters
    call health.damage
    expect.all.toBeUnclobberedExcept "af"
