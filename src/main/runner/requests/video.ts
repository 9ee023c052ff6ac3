import { comparePictures } from '../pictures/compare.ts';
import { swatches } from '../pictures/compose.ts';
import { compare, type Service, type ServiceContext } from './service.ts';
import { compareScreen, SCREEN_REQUEST } from './snapshots.ts';

const widthOf = (values: number[]): number => (Math.max(...values) > 0xff ? 16 : 8);

/** Serves the assertions about the palette, the video chip's registers and the screen. */
export function serveVideo({ suite, harness: { machine } }: ServiceContext): Service {
  const snapshots = new Map(Object.entries(suite.program.screenSnapshots ?? {}));
  return {
    palette(request) {
      const [first, ...colours] = request.values();
      return () => {
        const { palette } = machine.inspectVideo();
        if (first + colours.length > palette.length)
          return { message: `These colours run past the palette's last entry, ${palette.length - 1}` };
        const found = palette.slice(first, first + colours.length).map(({ raw }) => raw);
        const wrong = colours.findIndex((colour, index) => colour !== found[index]);
        if (wrong < 0) return undefined;
        const [expected, actual] = [colours, found].map((list) =>
          swatches(list.map((raw) => machine.rgbOf(raw))),
        );
        return {
          message: `Unexpected colour in palette entry ${first + wrong}`,
          quantity: { name: `Entry ${first + wrong}`, bits: widthOf([...colours, ...found]) },
          expected: colours[wrong],
          actual: found[wrong],
          pictures: { expected, actual, difference: comparePictures(expected, actual).difference },
        };
      };
    },
    videoRegister(request) {
      const [index, expected] = request.values();
      return () => {
        const register = machine.inspectVideo().registers.at(index);
        if (!register) return { message: `There is no video register ${index}` };
        const { name, value } = register;
        const quantity = { name, bits: widthOf([expected, value]) };
        return compare(`Unexpected value in video register ${name}`, quantity, expected, value);
      };
    },
    [SCREEN_REQUEST](request) {
      const name = request.text();
      return () => compareScreen(name, snapshots.get(name), machine.renderScreen());
    },
  };
}
