/** Holds what dialects keep from one build to the next. It never changes a result, because each build compares its files. */
export class AssemblerCache {
  private readonly stores = new Map<unknown, unknown>();

  /** Returns the one instance of a dialect's own cache class, which is made on first use. */
  of<Store>(StoreClass: new () => Store): Store {
    if (!this.stores.has(StoreClass)) this.stores.set(StoreClass, new StoreClass());
    return this.stores.get(StoreClass) as Store;
  }
}
