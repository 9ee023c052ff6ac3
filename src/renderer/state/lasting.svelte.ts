/** Makes something whose effects last as long as the page. */
export function lasting<Made>(make: () => Made): Made {
  let made!: Made;
  $effect.root(() => {
    made = make();
  });
  return made;
}
