/** The names of a device's tables. */

/** Gives each its own: a typed name as a file can bear it, or else the `usual` one. */
export function namer(): (typed: string | undefined, usual: string) => string {
  const taken = new Set<string>();
  return (typed, usual) => {
    const plain =
      (typed ?? '')
        .normalize('NFKD')
        .toLowerCase()
        .replaceAll(/\p{M}/gu, '')
        .match(/[a-z\d]+/g)
        ?.join('-') ?? usual;
    let name = plain;
    for (let count = 2; taken.has(name); count++) name = `${plain}-${count}`;
    taken.add(name);
    return name;
  };
}
